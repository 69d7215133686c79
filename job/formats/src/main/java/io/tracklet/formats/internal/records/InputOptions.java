package io.tracklet.formats.internal.records;

import io.tracklet.formats.internal.config.Settings;
import io.tracklet.formats.internal.fields.BoxOrder;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Timestamps;
import io.tracklet.formats.internal.registry.RegistryOptions;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;

/** The settings that say how records are read. */
public final class InputOptions {
  static final ConfigOption<DetectionsFormat> FORMAT =
      ConfigOptions.key("tracklet.input.format")
          .enumType(DetectionsFormat.class)
          .defaultValue(DetectionsFormat.AUTO)
          .withDescription("The format of the detections topic. With auto, formats may be mixed.");

  private static final ConfigOption<BoxOrder> BOX =
      ConfigOptions.key(Vocabulary.BOX)
          .enumType(BoxOrder.class)
          .noDefaultValue()
          .withDescription(
              "What four numbers mean where their names do not say: ltwh, xyxy or cxcywh.");

  private static final ConfigOption<EmbeddingType> EMBEDDING =
      ConfigOptions.key(EmbeddingType.KEY)
          .enumType(EmbeddingType.class)
          .defaultValue(EmbeddingType.FLOAT32)
          .withDescription("What an embedding's bytes hold. Floats are little-endian.");

  private static final List<Field> MAPPABLE =
      List.of(
          Field.CAMERA,
          Field.FRAME,
          Field.TIMESTAMP,
          Field.DETECTIONS,
          Field.BOX,
          Field.SCORE,
          Field.LABEL,
          Field.EMBEDDING);

  public static final List<ConfigOption<?>> ALL =
      Stream.<ConfigOption<?>>concat(
              Stream.of(FORMAT, Timestamps.UNIT, BOX, EMBEDDING),
              MAPPABLE.stream().map(InputOptions::pointer))
          .toList();

  private InputOptions() {}

  public static Vocabulary vocabulary(ReadableConfig config) {
    Map<Field, String> pointers = new EnumMap<>(Field.class);
    for (Field field : MAPPABLE) {
      if (config.getOptional(pointer(field)).isPresent()) {
        pointers.put(
            field,
            Settings.checked(
                config,
                pointer(field),
                text -> !text.isBlank() && !pointers.containsValue(text),
                "a name or a JSON Pointer, such as /meta/camera, that no other field has"));
      }
    }
    BoxOrder order =
        config.toMap().containsKey(BOX.key())
            ? Settings.checked(config, BOX, any -> true, "one of ltwh, xyxy, cxcywh")
            : null;
    return new Vocabulary(
        pointers,
        order,
        Settings.choice(config, EMBEDDING),
        Settings.choice(config, Timestamps.UNIT));
  }

  private static ConfigOption<String> pointer(Field field) {
    return ConfigOptions.key(Vocabulary.FIELDS + field.title())
        .stringType()
        .noDefaultValue()
        .withDescription(
            "Where the %s field is in a %s, if it has no usual name: a JSON Pointer, or a column's name."
                .formatted(field.title(), field.isOfDetection() ? "detection" : "record"));
  }

  /** The decoder that these options and the limits describe. */
  public static FrameDecoder decoder(ReadableConfig config) {
    return new FrameDecoder(
        Limits.from(config),
        vocabulary(config),
        Settings.choice(config, FORMAT),
        RegistryOptions.registry(config));
  }
}
