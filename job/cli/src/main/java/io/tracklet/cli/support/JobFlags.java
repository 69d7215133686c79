package io.tracklet.cli.support;

import io.tracklet.core.internal.options.TrackerOptions;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.config.Sites;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags of every command that runs the job. */
public final class JobFlags {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "The tracker: tracklet (the default), or another such as botsort.")
  private @Nullable String algorithm;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description =
          "How many threads share the cameras (default: 1; for replay, one a core, up to 8).")
  private @Nullable Integer parallelism;

  @Option(
      names = "--look-ahead",
      paramLabel = "DURATION",
      description = "Hold output back this long, such as 1s, and fill the gaps that close in time.")
  private @Nullable String lookAhead;

  @Option(
      names = "--model",
      paramLabel = "FILE.onnx",
      description = "Compute the embeddings that records lack, from their images or crops.")
  private @Nullable String model;

  @Option(
      names = "--site",
      paramLabel = "NAME",
      description = "Take all cameras as one site, and give each object one id across them.")
  private @Nullable String site;

  @Mixin private ConfigFlags settings;

  /** The file's settings, overridden by -D, overridden by the named flags. */
  public Configuration configuration() {
    if (parallelism != null && parallelism < 1) {
      throw new ParameterException(
          command.commandLine(), "--parallelism is " + parallelism + "; it must be at least 1");
    }
    Configuration config = settings.configuration();
    if (algorithm != null) {
      config.set(JobOptions.ALGORITHM, algorithm);
    }
    if (lookAhead != null) {
      config.set(JobOptions.of(TrackerOptions.LOOK_AHEAD), lookAhead);
    }
    if (model != null) {
      config.set(JobOptions.MODEL, model);
    }
    if (site != null) {
      Sites.setEveryCamera(config, site);
    }
    if (parallelism != null) {
      config.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
    }
    return config;
  }
}
