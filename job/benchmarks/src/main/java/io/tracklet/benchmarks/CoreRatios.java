package io.tracklet.benchmarks;

import io.tracklet.cli.bench.CoreLoop;
import io.tracklet.cli.bench.Footage;
import io.tracklet.core.Tracker;
import io.tracklet.formats.internal.config.JobOptions;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;

/** What a detection costs each tracker, in nanoseconds, and what a track takes to store. */
public final class CoreRatios {
  private CoreRatios() {}

  public static void main(String[] args) throws Exception {
    Footage crowd = Data.plain("mot20");
    Map<String, Footage> inputs = new LinkedHashMap<>();
    inputs.put("MOT17", Data.plain("mot17-val"));
    inputs.put("MOT20-07", crowd);
    inputs.put("tiled", Data.tiled(crowd));
    Rounds rounds = new Rounds();
    for (String algorithm : List.of("bytetrack", "tracklet")) {
      inputs.forEach(
          (name, footage) -> {
            CoreLoop loop = loop(footage, algorithm);
            double detections = footage.detectionsPerFrame();
            rounds.add(
                algorithm + " " + name,
                () -> 1e9 / detections / loop.framesPerSecond(Duration.ofMillis(300)));
          });
    }
    rounds
        .run(3, 7)
        .ratio("bytetrack tiled", "bytetrack MOT20-07")
        .ratio("tracklet tiled", "tracklet MOT20-07")
        .ratio("tracklet MOT17", "bytetrack MOT17")
        .ratio("tracklet MOT20-07", "bytetrack MOT20-07");
    Footage warped = Data.withEmbeddings("mot17-val");
    for (String algorithm : Tracker.algorithms()) {
      System.out.printf(
          "%s, bytes a track: %.0f on MOT17, %.0f on MOT20-07%n",
          algorithm,
          loop(warped, algorithm).bytesPerTrack(),
          loop(crowd, algorithm).bytesPerTrack());
    }
  }

  private static CoreLoop loop(Footage footage, String algorithm) {
    return new CoreLoop(footage, new Configuration().set(JobOptions.ALGORITHM, algorithm));
  }
}
