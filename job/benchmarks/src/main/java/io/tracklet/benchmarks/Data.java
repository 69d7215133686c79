package io.tracklet.benchmarks;

import io.tracklet.cli.bench.Footage;
import io.tracklet.cli.bench.Load;
import io.tracklet.core.model.Detections;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.ReadSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The public sets, as footage. */
final class Data {
  private static final int CAMERAS = 64;

  private Data() {}

  static Load plainLoad() throws IOException {
    return new Load(plain("mot17-val"), CAMERAS);
  }

  static Load loadWithEmbeddings() throws IOException {
    return new Load(withEmbeddings("mot17-val/MOT17-09", "mot17-val/MOT17-11"), CAMERAS);
  }

  static Footage withEmbeddings(String... folders) throws IOException {
    Path root = Path.of(System.getProperty("tracklet.data", ""));
    List<String> locations = Stream.of(folders).map(name -> root.resolve(name).toString()).toList();
    return Footage.of(Inputs.find(locations, ReadSettings.DEFAULT, System.err::println));
  }

  static Footage plain(String folder) throws IOException {
    return withEmbeddings(folder)
        .changed(
            frame ->
                frame.toBuilder()
                    .detections(frame.detections().withEmbeddings(new float[0][]))
                    .build());
  }

  /** Ten copies of each frame, five across and two down. */
  static Footage tiled(Footage footage) {
    return footage.changed(
        frame -> {
          Detections one = frame.detections();
          Detections.Builder ten = Detections.builder(10 * one.size());
          for (int tile = 0; tile < 10; tile++) {
            float x = 2500f * (tile % 5);
            float y = tile < 5 ? 0 : 1500;
            for (int i = 0; i < one.size(); i++) {
              ten.add(one.left(i) + x, one.top(i) + y, one.width(i), one.height(i), one.score(i));
            }
          }
          return frame.toBuilder().detections(ten.build()).build();
        });
  }
}
