package io.tracklet.benchmarks;

import io.tracklet.core.CameraState;
import io.tracklet.core.Tracker;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Step;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.ReadSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Frames a second through the core, on one thread: from a decoded frame to tracks and events. */
@State(Scope.Thread)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class CoreBenchmark {
  @Param({"tracklet", "bytetrack", "botsort"})
  public String algorithm;

  /** One sequence folder, under the data folder. */
  @Param("mot20/MOT20-07")
  public String sequence;

  private final CameraState camera = new CameraState();
  private Tracker tracker;
  private List<Frame> frames;
  private int next;

  @Setup
  public void load() throws IOException {
    String folder = Path.of(System.getProperty("tracklet.data", ""), sequence).toString();
    tracker = Tracker.of(algorithm);
    frames =
        Inputs.readAll(Inputs.find(List.of(folder), ReadSettings.DEFAULT, System.err::println))
            .stream()
            .map(Frame.class::cast)
            .toList();
  }

  @Benchmark
  public Step frame() {
    if (next == frames.size()) {
      tracker.end(camera);
      next = 0;
    }
    return tracker.step(camera, frames.get(next++));
  }
}
