package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.options.Numbers;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.config.Settings;
import io.tracklet.vision.internal.embedding.ModelSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;

/** The options of the embedding model. */
public final class VisionOptions {
  static final ConfigOption<ModelSettings.Channels> CHANNELS =
      ConfigOptions.key("tracklet.vision.channels")
          .enumType(ModelSettings.Channels.class)
          .defaultValue(ModelSettings.Channels.RGB)
          .withDescription("The order of the model's colour channels.");

  static final ConfigOption<String> MEAN =
      ConfigOptions.key("tracklet.vision.mean")
          .stringType()
          .defaultValue("0.485, 0.456, 0.406")
          .withDescription("What is taken from each of the model's channels, where white is 1.");

  static final ConfigOption<String> DEVIATION =
      ConfigOptions.key("tracklet.vision.deviation")
          .stringType()
          .defaultValue("0.229, 0.224, 0.225")
          .withDescription("What each channel is then divided by.");

  static final ConfigOption<Integer> THREADS =
      ConfigOptions.key("tracklet.vision.threads")
          .intType()
          .defaultValue(1)
          .withDescription("How many threads run the model in each subtask.");

  static final ConfigOption<Integer> BATCH_SIZE =
      ConfigOptions.key("tracklet.vision.batch-size")
          .intType()
          .defaultValue(32)
          .withDescription(
              "The most detections in one run of the model, unless the model fixes that number.");

  public static final List<ConfigOption<?>> ALL =
      List.of(JobOptions.MODEL, CHANNELS, MEAN, DEVIATION, THREADS, BATCH_SIZE);

  private VisionOptions() {}

  public static Optional<String> model(ReadableConfig config) {
    return config
        .getOptional(JobOptions.MODEL)
        .map(
            set ->
                Settings.checked(
                    config, JobOptions.MODEL, text -> !text.isBlank(), "an ONNX file"));
  }

  public static ModelSettings settings(ReadableConfig config) {
    return new ModelSettings(
        Settings.choice(config, CHANNELS),
        three(config, MEAN, value -> value >= 0 && value <= 1, "three numbers from 0 to 1"),
        three(
            config,
            DEVIATION,
            value -> value >= 0.001f && value <= 1,
            "three numbers from 0.001 to 1"),
        config.getOptional(MEAN).or(() -> config.getOptional(DEVIATION)).isPresent(),
        Settings.between(config, THREADS, 1, 256),
        Settings.between(config, BATCH_SIZE, 1, 1024));
  }

  private static List<Float> three(
      ReadableConfig config, ConfigOption<String> option, Predicate<Float> fits, String allowed) {
    Predicate<String> isValid =
        text -> numbers(text).size() == 3 && numbers(text).stream().allMatch(fits);
    return numbers(Settings.checked(config, option, isValid, allowed));
  }

  private static List<Float> numbers(String text) {
    return DoubleStream.of(Numbers.list(text).orElse(new double[0]))
        .mapToObj(number -> (float) number)
        .toList();
  }
}
