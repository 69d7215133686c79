package io.tracklet.cli.bench;

import io.tracklet.core.internal.camera.Camera;
import io.tracklet.core.internal.camera.CameraTracker;
import io.tracklet.core.internal.camera.Shelves;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.config.CameraOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.memory.DataOutputSerializer;

/** Tracks footage on one thread, from decoded frames to tracks and events. */
public final class CoreLoop {
  private final Footage footage;
  private final List<CameraTracker> trackers;

  /** The output is counted, so that the compiler must make it. */
  @SuppressWarnings("unused")
  private long boxes;

  public CoreLoop(Footage footage, Configuration config) {
    this.footage = footage;
    CameraOptions options = CameraOptions.from(config);
    trackers =
        footage.clips().stream()
            .map(clip -> CameraOptions.parse(options.settings(clip.get(0).camera())))
            .map(CameraTracker::new)
            .toList();
  }

  /** Makes whole passes over the footage until the time is up. */
  public double framesPerSecond(Duration time) {
    long start = System.nanoTime();
    long passes = 0;
    do {
      pass(camera -> {});
      passes++;
    } while (System.nanoTime() - start < time.toNanos());
    double seconds = (System.nanoTime() - start) / 1e9;
    return passes * footage.frames().count() / seconds;
  }

  /** The bytes of a camera's stored state, without embeddings, over its live and lost tracks. */
  public double bytesPerTrack() {
    DataOutputSerializer out = new DataOutputSerializer(4096);
    LongAdder bytes = new LongAdder();
    LongAdder tracks = new LongAdder();
    pass(
        camera -> {
          try {
            out.clear();
            Camera.FORMAT.write(camera, out);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          bytes.add(out.length());
          tracks.add(camera.roster().size());
        });
    return tracks.sum() == 0 ? 0 : bytes.doubleValue() / tracks.doubleValue();
  }

  private void pass(Consumer<Camera> afterEachFrame) {
    for (int clip = 0; clip < trackers.size(); clip++) {
      Camera camera = new Camera();
      Shelves shelves = Shelves.inMemory();
      for (Frame frame : footage.clips().get(clip)) {
        for (TrackedFrame tracked : trackers.get(clip).step(camera, shelves, frame).frames()) {
          boxes += tracked.tracks().size();
        }
        afterEachFrame.accept(camera);
      }
    }
  }
}
