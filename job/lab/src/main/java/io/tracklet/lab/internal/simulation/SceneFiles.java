package io.tracklet.lab.internal.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.text.SeqInfo;
import io.tracklet.lab.internal.evaluation.Truth;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;

/** Writes a scene frame by frame, under its camera's name. No file is ever replaced. */
public final class SceneFiles {
  /** How the detections are written. The truth is always a MOTChallenge sequence folder. */
  public enum Format {
    /** In the sequence folder, as det/det.txt and gmc.txt. */
    MOT,
    /** As records in {@code <camera>.jsonl}, with the sequence folder under _truth. */
    JSONL
  }

  private final Scene scene;
  private final Path sequence;

  private SceneFiles(Scene scene, Path sequence) {
    this.scene = scene;
    this.sequence = sequence;
  }

  public static void write(Scene scene, Path root, Format format) throws IOException {
    Path set = format == Format.MOT ? root : root.resolve(Truth.SUBFOLDER);
    SceneFiles files = new SceneFiles(scene, set.resolve(scene.camera()));
    files.writeInfo();
    if (format == Format.MOT) {
      files.writeMot();
    } else {
      files.writeJsonLines(root.resolve(scene.camera() + ".jsonl"));
    }
  }

  private void writeInfo() throws IOException {
    SceneSettings settings = scene.settings();
    Viewport view = Viewport.of(settings, 0);
    try (Writer info = create(SeqInfo.FILE_NAME)) {
      info.write("[Sequence]\nname=" + scene.camera() + "\n");
      info.write(
          "frameRate=" + Decimals.text(settings.fps()) + "\nseqLength=" + settings.frames() + "\n");
      info.write("imWidth=" + view.width() + "\nimHeight=" + view.height() + "\n");
    }
  }

  private void writeMot() throws IOException {
    try (Writer labels = create("gt", "gt.txt");
        Writer detections = create("det", "det.txt");
        Writer warps = scene.settings().pan() ? create("gmc.txt") : Writer.nullWriter()) {
      for (Shot shot : scene) {
        writeLabels(shot, labels);
        writeDetections(shot.frame(), detections);
        writeWarp(shot.frame(), warps);
      }
    }
  }

  private void writeJsonLines(Path file) throws IOException {
    Encoder<Frame> encoder = Encoders.frames(Encoding.JSON);
    try (Writer labels = create("gt", "gt.txt");
        Writer records = Files.newBufferedWriter(file, UTF_8, CREATE_NEW)) {
      for (Shot shot : scene) {
        writeLabels(shot, labels);
        records.append(new String(encoder.encode(shot.frame()), UTF_8)).append('\n');
      }
    }
  }

  private static void writeLabels(Shot shot, Writer out) throws IOException {
    for (Label label : shot.labels()) {
      Box box = label.box();
      out.write(shot.frame().number() + "," + label.id());
      writeCells(out, box.left(), box.top(), box.width(), box.height());
      out.write(",1,1," + Decimals.text(label.visibility()) + "\n");
    }
  }

  private static void writeDetections(Frame frame, Writer out) throws IOException {
    Detections all = frame.detections();
    for (int i = 0; i < all.size(); i++) {
      out.write(frame.number() + ",-1");
      writeCells(out, all.left(i), all.top(i), all.width(i), all.height(i), all.score(i));
      out.write(",-1,-1,-1");
      float[] embedding = all.embedding(i);
      if (embedding != null) {
        writeCells(out, embedding);
      }
      out.write('\n');
    }
  }

  /** Row i holds the warp into frame i + 1. */
  private static void writeWarp(Frame frame, Writer out) throws IOException {
    double[] warp = frame.warp();
    if (warp != null) {
      StringJoiner row = new StringJoiner("\t", "", "\n").add(Long.toString(frame.number() - 1));
      for (double value : warp) {
        row.add(Decimals.text(value));
      }
      out.write(row.toString());
    }
  }

  private static void writeCells(Writer out, float... values) throws IOException {
    for (float value : values) {
      out.append(',').append(Decimals.text(value));
    }
  }

  private Writer create(String name) throws IOException {
    return create("", name);
  }

  private Writer create(String subfolder, String name) throws IOException {
    Path folder = Files.createDirectories(sequence.resolve(subfolder));
    return Files.newBufferedWriter(folder.resolve(name), UTF_8, CREATE_NEW);
  }
}
