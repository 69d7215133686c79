package io.tracklet.formats.internal.files.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.records.avro.WriterSchema;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.flink.core.fs.Path;

/**
 * What a container file says before its first block.
 *
 * @param marker the 16 bytes that end each block
 * @param length where the first block starts
 */
record Header(WriterSchema schema, Codec codec, ByteBuffer marker, int length) {
  static final int MARKER_BYTES = 16;
  private static final int MOST_BYTES = 1 << 20;

  private static final byte[] MAGIC = {'O', 'b', 'j', 1};
  private static final Pattern RESULTS =
      Pattern.compile(
          "\"name\"\\s*:\\s*\"([\\w.]+\\.)?(Tracks|TrackEvent|Identities|PlaceEvent)\"");

  static boolean opens(InputStream in) throws IOException {
    return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
  }

  static Header of(Path file) throws IOException {
    try (InputStream in = TextFiles.open(file)) {
      return read(file, new ByteArrayInputStream(in.readNBytes(MOST_BYTES)));
    } catch (IOException e) {
      throw TextFiles.explain(file, e);
    }
  }

  private static Header read(Path file, ByteArrayInputStream start) throws IOException {
    int all = start.available();
    if (!opens(start)) {
      throw new BadFileException(file, "it does not start as an Avro container file does");
    }
    Map<String, String> metadata;
    ByteBuffer marker;
    try {
      metadata = metadata(start);
      marker = ByteBuffer.wrap(take(start, MARKER_BYTES));
    } catch (IOException e) {
      throw new BadFileException(file, "its Avro header is damaged, cut short or over 1 MiB");
    }
    return new Header(
        schema(file, metadata.getOrDefault("avro.schema", "")),
        codec(file, metadata.getOrDefault("avro.codec", "null")),
        marker,
        all - start.available());
  }

  static long readLong(ByteArrayInputStream in) throws IOException {
    Decoder unbuffered = DecoderFactory.get().directBinaryDecoder(in, null);
    return unbuffered.readLong();
  }

  private static Map<String, String> metadata(ByteArrayInputStream in) throws IOException {
    Map<String, String> metadata = new HashMap<>();
    for (long count; (count = readLong(in)) != 0; ) {
      if (count < 0) {
        // A negative count is followed by a size, for readers that skip.
        count = -count;
        readLong(in);
      }
      for (long i = 0; i < count; i++) {
        metadata.put(text(in), text(in));
      }
    }
    return metadata;
  }

  private static String text(ByteArrayInputStream in) throws IOException {
    return new String(take(in, readLong(in)), UTF_8);
  }

  private static byte[] take(ByteArrayInputStream in, long length) throws IOException {
    if (length < 0 || length > in.available()) {
      throw new EOFException();
    }
    return in.readNBytes((int) length);
  }

  private static WriterSchema schema(Path file, String json) throws BadFileException {
    if (RESULTS.matcher(json).find()) {
      throw new BadFileException(
          file, "it holds a tracker's results; give the detections that they were made from");
    }
    try {
      return WriterSchema.parse(json);
    } catch (IllegalArgumentException e) {
      throw new BadFileException(file, "it holds no detections: " + e.getMessage());
    }
  }

  private static Codec codec(Path file, String title) throws BadFileException {
    for (Codec codec : Codec.values()) {
      if (codec.title().equals(title)) {
        return codec;
      }
    }
    throw new BadFileException(
        file,
        "its codec is "
            + BadRowException.quote(title)
            + "; write the file with null, deflate, snappy, bzip2 or zstandard");
  }
}
