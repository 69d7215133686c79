package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.FileUtils;

/** A scratch folder of input files, and what they read as. */
final class Folder implements AutoCloseable {
  final List<String> warnings = new ArrayList<>();
  final Configuration config = new Configuration();
  long startTime;

  private final Path root = Files.createTempDirectory("inputs");

  Folder() throws IOException {}

  Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.write(root.resolve(name), bytes);
  }

  List<Input> find(String... names) throws IOException {
    return Inputs.find(
        Arrays.stream(names).map(name -> root.resolve(name).toString()).toList(),
        ReadSettings.from(config, startTime),
        warnings::add);
  }

  List<Frame> frames(String... names) throws IOException {
    return read(Frame.class, names);
  }

  List<Long> numbers(String... names) throws IOException {
    return frames(names).stream().map(Frame::number).toList();
  }

  List<DeadLetter> letters(String... names) throws IOException {
    return read(DeadLetter.class, names);
  }

  /** Every reading as text, without its origin, so that two files' can be compared. */
  List<String> described(String... names) throws IOException {
    return read(Reading.class, names).stream().map(Folder::describe).toList();
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectory(root.toFile());
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static String describe(Reading reading) {
    if (reading instanceof DeadLetter letter) {
      return letter.reason() + " " + letter.message();
    }
    Frame frame = (Frame) reading;
    StringBuilder text =
        new StringBuilder(frame.camera() + " " + frame.number() + " at " + frame.timestamp());
    Detections all = frame.detections();
    for (int i = 0; i < all.size(); i++) {
      text.append(' ')
          .append(List.of(all.left(i), all.top(i), all.width(i), all.height(i), all.score(i)));
      text.append(all.label(i) == null ? "" : all.label(i));
      text.append(all.embedding(i) == null ? "" : Arrays.toString(all.embedding(i)));
    }
    return text.toString();
  }

  private <T> List<T> read(Class<T> kind, String... names) throws IOException {
    return Inputs.readAll(find(names)).stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
