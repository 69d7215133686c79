package io.tracklet.it.accuracy;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.core.testing.DataSets;
import io.tracklet.core.testing.Run;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.lab.internal.evaluation.Scores;
import io.tracklet.lab.internal.evaluation.Truth;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A labelled sequence of the public data, in memory. */
record Sequence(String name, Path folder, List<Frame> frames, Truth truth) {
  private static final Map<String, List<Sequence>> SETS = new ConcurrentHashMap<>();

  /** The sequences of a set, which is read once. */
  static List<Sequence> of(String set) {
    Path folder = DataSets.path(set);
    return SETS.computeIfAbsent(set, name -> read(folder));
  }

  boolean hasEmbeddings() {
    return Files.exists(folder.resolve("det/det.npy"));
  }

  Sequence changed(UnaryOperator<Frame> change) {
    return new Sequence(name, folder, frames.stream().map(change).toList(), truth);
  }

  Sequence withoutWarps() {
    return changed(frame -> frame.toBuilder().warp(null).build());
  }

  /**
   * Every nth frame from the first, for the n that comes nearest to a rate. They are numbered 1, 2,
   * 3, state their true rate, and have no warps or embeddings.
   */
  Sequence atFps(double fps, Path scratch) {
    double full = Objects.requireNonNull(frames.get(0).fps());
    long step = Math.max(1, (long) Math.rint(full / fps));
    List<Frame> kept = new ArrayList<>();
    for (Frame frame : withoutEmbeddings().frames) {
      if ((frame.number() - 1) % step == 0) {
        kept.add(
            Frame.builder(frame.camera(), 1 + (frame.number() - 1) / step, frame.timestamp())
                .fps(full / step)
                .detections(frame.detections())
                .build());
      }
    }
    try {
      List<String> labels = new ArrayList<>();
      for (String line : Files.readAllLines(folder.resolve("gt/gt.txt"))) {
        long index = Long.parseLong(line.substring(0, line.indexOf(','))) - 1;
        if (index % step == 0) {
          labels.add((1 + index / step) + line.substring(line.indexOf(',')));
        }
      }
      Path file = Files.write(Files.createTempFile(scratch, "gt", ".txt"), labels);
      return new Sequence(name, folder, kept, Truth.read(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Sequence withScoresTimes(float factor) {
    return rebuilt(factor, () -> null);
  }

  Sequence withoutEmbeddings() {
    return withEmbeddings(() -> null);
  }

  Sequence withEmbeddings(Supplier<float[]> embeddings) {
    return rebuilt(1, embeddings);
  }

  private Sequence rebuilt(float factor, Supplier<float[]> embeddings) {
    return changed(
        frame -> {
          Detections sent = frame.detections();
          Detections.Builder changed = Detections.builder(sent.size());
          for (int i = 0; i < sent.size(); i++) {
            changed
                .add(
                    sent.left(i),
                    sent.top(i),
                    sent.width(i),
                    sent.height(i),
                    factor * sent.score(i))
                .label(sent.label(i))
                .embedding(embeddings.get());
          }
          return frame.toBuilder().detections(changed.build()).build();
        });
  }

  /** Options are written as {@code name=value}. */
  static Scores score(List<Sequence> sequences, String algorithm, String... options) {
    return Scores.combine(
        sequences.parallelStream()
            .map(sequence -> sequence.truth.score(sequence.track(algorithm, options)))
            .toList());
  }

  /** Tracks it with its own calibration, as a replay does. */
  List<TrackedFrame> track(String algorithm, String... options) {
    try {
      Stream<String> calibration =
          Calibration.of(Locations.of(folder)).entrySet().stream().map(Object::toString);
      String[] all = Stream.concat(calibration, Stream.of(options)).toArray(String[]::new);
      return Run.of(algorithm, all).send(frames).end().frames;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Sequence> read(Path set) {
    try {
      List<Sequence> sequences = new ArrayList<>();
      for (Input input :
          Inputs.find(List.of(set.toString()), ReadSettings.DEFAULT, warning -> {})) {
        Path folder = set.resolve(input.path().getName());
        List<Frame> frames =
            Inputs.readAll(List.of(input)).stream().map(Frame.class::cast).toList();
        sequences.add(new Sequence(input.path().getName(), folder, frames, Truth.read(folder)));
      }
      return sequences;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
