package io.tracklet.cli.bench;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A benchmark's input in memory: one clip of frames for each camera. */
public record Footage(List<List<Frame>> clips) {
  /** Reads the inputs' first frames, as many as take a quarter of the heap. */
  public static Footage of(List<Input> inputs) throws IOException {
    Map<String, List<Frame>> clips = new LinkedHashMap<>();
    long room = Runtime.getRuntime().maxMemory() / 4;
    try (Readings readings = Inputs.open(inputs)) {
      for (Reading next; room > 0 && (next = readings.next()) != null; ) {
        if (next instanceof Frame frame) {
          clips
              .computeIfAbsent(frame.camera(), camera -> new ArrayList<>())
              .add(frame.toBuilder().origin(Origin.UNKNOWN).build());
          room -= 500 + 2L * Load.ENCODER.encode(frame).length;
        }
      }
    }
    if (clips.isEmpty()) {
      throw new UserMistake(
          "There is nothing to measure: the input has no frame that can be read.");
    }
    return new Footage(List.copyOf(clips.values()));
  }

  public Footage changed(UnaryOperator<Frame> change) {
    return new Footage(clips.stream().map(clip -> clip.stream().map(change).toList()).toList());
  }

  public Stream<Frame> frames() {
    return clips.stream().flatMap(List::stream);
  }

  public double detectionsPerFrame() {
    return frames().mapToInt(frame -> frame.detections().size()).average().orElseThrow();
  }
}
