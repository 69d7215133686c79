package io.tracklet.flink.internal.replay;

import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;

/** What a replay reads: files, or a {@link TopicRange}. */
public interface Archive {
  /** Finds and checks the inputs. There is at least one. */
  List<Input> find(Configuration config, Consumer<String> warnings)
      throws IOException, InterruptedException;

  /** Why the flags that were given name no one archive, or null if they do. */
  static @Nullable String fault(boolean hasFiles, Predicate<String> isGiven) {
    if (hasFiles == isGiven.test("--topic")) {
      return "Name either INPUT files or a --topic" + (hasFiles ? ", not both" : "");
    }
    return (hasFiles ? Stream.of("--bootstrap", "--from", "--until") : Stream.of("--start-time"))
        .filter(isGiven)
        .map(flag -> flag + " applies only to " + (hasFiles ? "a --topic" : "files"))
        .findFirst()
        .orElse(null);
  }

  static Archive ofFiles(List<String> locations, long startTime) {
    return (config, warnings) ->
        Inputs.find(locations, ReadSettings.from(config, startTime), warnings);
  }
}
