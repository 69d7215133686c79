package io.tracklet.formats.internal.records.named;

import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Meaning;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.records.deepstream.DeepStreamTextReader;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.draft.Timestamps;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads one record into a draft. A fault under our own name refuses it at once. One under another
 * name waits, since a better name may follow.
 */
public final class RecordReader extends FieldReader {
  public static final String ONE_BOX =
      "the record is one box, which only a file may be; send each frame's boxes together, in a list named detections";

  private final Vocabulary vocabulary;
  private final DetectionReader detection;
  private final Map<Field, Refusal> faults = new EnumMap<>(Field.class);
  private @Nullable BigDecimal id;
  private boolean hasSensorId;
  private boolean hasFullSchema;
  private boolean hasBox;

  private RecordReader(Value in, FrameDraft draft) {
    super(in, draft);
    vocabulary = draft.vocabulary();
    detection = new DetectionReader(in, draft);
  }

  /** Reads the object at which the value stands. */
  public static void read(Value in, FrameDraft draft) throws IOException {
    RecordReader reader = new RecordReader(in, draft);
    in.enter();
    for (String name; (name = in.nextField()) != null; ) {
      reader.hasBox |= reader.vocabulary.ofDetection().under(name) != null;
      if (draft.isOneBox() && reader.vocabulary.ofDetection().under(name) != null) {
        reader.detection.readField(name);
      } else {
        reader.readField(name, reader.vocabulary.ofRecord());
      }
    }
    reader.finish();
  }

  @Override
  void pass(String name) throws IOException {
    hasFullSchema |= name.equals("messageid") || name.equals("mdsversion");
    if (draft.isOneBox()) {
      detection.pass(name);
    } else {
      in.skip();
    }
  }

  @Override
  void take(Meaning meaning, String name) throws IOException {
    Field field = meaning.field();
    hasSensorId |= name.equals("sensorId");
    if (name.equals("image_id")) {
      detection.isCoco();
    }
    if (name.equals("id")) {
      id = in.exact();
      in.skip();
    } else if (field.isOfDetection()) {
      hasBox |= field == Field.LEFT || field == Field.CENTRE_X || field == Field.BOX;
      if (draft.isOneBox()) {
        detection.take(meaning, name);
      } else {
        in.skip();
      }
    } else if (field == Field.DETECTIONS) {
      readDetections(meaning, name);
    } else if (in.kind() == Value.Kind.NULL
        || (!meaning.isSure() && !fits(field))
        || !wins(meaning)) {
      in.skip();
    } else {
      try {
        faults.remove(field);
        read(meaning, name);
      } catch (Refusal fault) {
        if (meaning.isSure()) {
          throw fault;
        }
        faults.put(field, fault);
      }
    }
  }

  /** Under a name that is not ours, a list or an object is something else. */
  private boolean fits(Field field) {
    return field.compareTo(Field.DETECTIONS) < 0
        && (in.kind() == Value.Kind.NUMBER || in.kind() == Value.Kind.TEXT);
  }

  private void read(Meaning meaning, String name) throws IOException {
    switch (meaning.field()) {
      case CAMERA -> draft.camera(required(in.name(), name, "text"));
      case FRAME ->
          draft.number(required(whole(in.exact()), name, "a whole number that fits 64 bits"));
      case TIMESTAMP -> readTime(meaning, name);
      case FPS ->
          draft.fps(
              required(in.isNumber() ? Double.valueOf(in.asDouble()) : null, name, "a number"));
      case STREAM -> draft.stream(required(in.name(), name, "text"));
      case WARP -> readWarp();
      default -> readImage();
    }
  }

  private void finish() {
    if (!has(Field.DETECTIONS)) {
      takeAsOneBox();
    }
    if (!faults.isEmpty()) {
      throw faults.values().iterator().next();
    }
    // DeepStream's name for the frame's number.
    Long number = hasSensorId && !has(Field.FRAME) ? whole(id) : null;
    if (number != null) {
      draft.number(number);
    }
  }

  private void takeAsOneBox() {
    if (draft.isOneBox() && hasBox) {
      doubt(detection.finish());
    } else if (hasFullSchema) {
      throw Refusal.unreadable(
          "the record is in DeepStream's full schema, which has one object a message and no frame number;"
              + " set msg-conv-payload-type to 1 (minimal JSON) or 2 (protobuf)");
    } else {
      throw Refusal.unreadable(
          hasBox
              ? ONE_BOX
              : "detections is missing; a frame without any must have [], and "
                  + Vocabulary.FIELDS
                  + "detections names another list");
    }
  }

  private void doubt(@Nullable String doubt) {
    if (doubt != null) {
      faults.putIfAbsent(Field.DETECTIONS, Refusal.unreadable(doubt));
    }
  }

  private void readDetections(Meaning meaning, String name) throws IOException {
    Meaning earlier = found[Field.DETECTIONS.index()];
    // Go writes null for a list with nothing in it.
    boolean isList =
        in.kind() == Value.Kind.LIST
            || (in.kind() == Value.Kind.NULL && (earlier == null || meaning.isSure()));
    if (earlier != null && earlier.rank() == meaning.rank()) {
      throw Refusal.unreadable(name + " appears twice");
    } else if (!isList && meaning.isSure()) {
      throw Refusal.unreadable(in.mismatch(name, "an array"));
    } else if (!isList || !wins(meaning)) {
      in.skip();
      return;
    }
    draft.dropDetections();
    faults.remove(Field.DETECTIONS);
    if (in.kind() == Value.Kind.LIST) {
      in.enter();
      readItems(name);
    }
  }

  private void readItems(String name) throws IOException {
    while (in.nextItem()) {
      String text = name.equals("objects") && in.kind() == Value.Kind.TEXT ? in.name() : null;
      draft.expectDetections(1);
      if (text != null) {
        new DeepStreamTextReader(draft).read(text);
      } else {
        doubt(detection.read(name));
      }
    }
  }

  private <T> T required(@Nullable T value, String field, String expected) throws IOException {
    if (value == null) {
      throw Refusal.unreadable(in.mismatch(Refusal.excerpt(field), expected));
    }
    return value;
  }

  private static @Nullable Long whole(@Nullable BigDecimal value) {
    return value == null
            || value.stripTrailingZeros().scale() > 0
            || value.toBigInteger().bitLength() >= Long.SIZE
        ? null
        : value.longValue();
  }

  private void readTime(Meaning meaning, String name) throws IOException {
    BigDecimal value = in.exact();
    String text = value == null && in.kind() == Value.Kind.TEXT ? in.name() : null;
    if (value != null) {
      draft.timestamp(
          Timestamps.millis(
              value, Objects.requireNonNullElse(in.unit(), vocabulary.unit(meaning))));
    } else if (text != null) {
      draft.timestamp(Timestamps.fromText(text));
    } else {
      throw Refusal.unreadable(in.mismatch(name, "a time, as a number or in ISO 8601"));
    }
  }

  private void readWarp() throws IOException {
    if (in.kind() != Value.Kind.LIST) {
      draft.note(Reason.BAD_WARP, in.mismatch("warp", "an array of numbers"));
      return;
    }
    double[] values = new double[FrameDraft.WARP_LENGTH];
    int length = 0;
    for (in.enter(); in.nextItem(); length++) {
      if (!in.isNumber()) {
        draft.note(Reason.BAD_WARP, in.mismatch("warp[" + length + "]", "a number"));
        in.skipOtherItems();
        return;
      } else if (length < values.length) {
        values[length] = in.asDouble();
      }
    }
    draft.warp(values, length);
  }

  private void readImage() throws IOException {
    ByteBuffer image = in.bytes();
    if (image == null) {
      draft.note(Reason.BAD_IMAGE, in.mismatch("image", in.bytesTitle()));
    } else {
      draft.image(DetectionReader.copyOf(image));
    }
  }
}
