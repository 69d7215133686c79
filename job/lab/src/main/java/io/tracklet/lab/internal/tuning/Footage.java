package io.tracklet.lab.internal.tuning;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.UserMistake;
import io.tracklet.lab.internal.evaluation.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;

/**
 * Labelled sequences in memory, each cut in two. The search sees the first part, and the second
 * shows whether what it found is real. A cut in time leaves every camera in both parts.
 */
public final class Footage {
  private static final double SEARCHED_SHARE = 0.6;
  private static final int FEWEST_FRAMES = 50;
  private static final long MOST_DETECTIONS = 5_000_000;

  final List<Clip> searched = new ArrayList<>();
  final List<Clip> unseen = new ArrayList<>();

  private Footage() {}

  /** Reads a sequence folder with {@code gt/gt.txt}, or a folder of those. */
  public static Footage read(Path set, Configuration config, Consumer<String> warnings)
      throws IOException {
    SortedMap<String, Path> labels = Truth.filesIn(set);
    List<Input> inputs =
        Inputs.find(List.of(set.toString()), ReadSettings.from(config, 0), warnings);
    Configuration calibrated = new Configuration(config);
    Calibration.addTo(calibrated, inputs);
    CameraOptions options = CameraOptions.from(calibrated);
    Footage footage = new Footage();
    for (var camera : frames(inputs, warnings).entrySet()) {
      Path file = labels.get(camera.getKey());
      if (file == null) {
        warnings.accept(camera.getKey() + " is left out, since it has no labels.");
      } else if (camera.getValue().size() < FEWEST_FRAMES) {
        warnings.accept(
            camera.getKey()
                + " is left out, since it has fewer than "
                + FEWEST_FRAMES
                + " frames.");
      } else {
        Clip whole =
            new Clip(camera.getValue(), Truth.read(file), options.settings(camera.getKey()));
        footage.searched.add(whole.part(0, SEARCHED_SHARE));
        footage.unseen.add(whole.part(SEARCHED_SHARE, 1));
      }
    }
    if (!hasLabels(footage.searched) || !hasLabels(footage.unseen)) {
      throw new UserMistake(
          set
              + ": there is too little to tune on; a sequence needs "
              + FEWEST_FRAMES
              + " frames of detections, with labels both early and late in it");
    }
    return footage;
  }

  boolean hasEmbeddings() {
    return searchedDetections().anyMatch(all -> all.size() > 0 && all.embedding(0) != null);
  }

  Stream<Detections> searchedDetections() {
    return searched.stream().flatMap(clip -> clip.frames().stream()).map(Frame::detections);
  }

  private static boolean hasLabels(List<Clip> clips) {
    return clips.stream().anyMatch(clip -> clip.truth().score(List.of()).labels() > 0);
  }

  /** Each camera's, in order of number, as labels go by it. */
  private static SortedMap<String, List<Frame>> frames(
      List<Input> inputs, Consumer<String> warnings) throws IOException {
    SortedMap<String, List<Frame>> cameras = new TreeMap<>();
    Set<DeadLetter.Reason> told = EnumSet.noneOf(DeadLetter.Reason.class);
    long detections = 0;
    try (Readings readings = Inputs.open(inputs)) {
      for (Reading reading = readings.next(); reading != null; reading = readings.next()) {
        if (reading instanceof Frame frame) {
          detections += Math.max(1, frame.detections().size());
          cameras.computeIfAbsent(frame.camera(), any -> new ArrayList<>()).add(frame);
        } else if (reading instanceof DeadLetter letter && told.add(letter.reason())) {
          warnings.accept(
              letter.origin().place()
                  + ": "
                  + letter.message()
                  + "; replay lists all that cannot be read.");
        }
        if (detections > MOST_DETECTIONS) {
          throw new UserMistake(
              "The sequences have more than 5 million detections, which is the limit of tune; give it some of them");
        }
      }
    }
    cameras.values().forEach(frames -> frames.sort(Comparator.comparingLong(Frame::number)));
    return cameras;
  }
}
