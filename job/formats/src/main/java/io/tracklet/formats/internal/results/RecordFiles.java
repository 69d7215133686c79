package io.tracklet.formats.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Piece;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableFileInput;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.flink.core.fs.Path;

/** Reads results from JSON lines and from Avro container files. */
final class RecordFiles {
  private static final int LONGEST_LINE = 8 << 20;
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private final ResultListener listener;

  RecordFiles(ResultListener listener) {
    this.listener = listener;
  }

  void readJson(Path file) throws IOException {
    try (TextScanner lines = new TextScanner(file, LONGEST_LINE)) {
      for (Piece line = lines.nextLine(); line != null; line = lines.nextLine()) {
        String text = line.text().replaceFirst("^\uFEFF", "").strip();
        if (line.isCut()) {
          throw new BadFileException(file, line.line(), "the line is longer than the limit, 8 MiB");
        } else if (!Arrays.equals(line.text().getBytes(UTF_8), line.bytes())) {
          throw new BadFileException(file, line.line(), "it is not UTF-8; save the file as UTF-8");
        } else if (!text.isEmpty() && !text.startsWith("#")) {
          add(text, line.place());
        }
      }
    }
  }

  void readAvro(Path file) throws IOException {
    try (var input = new SeekableFileInput(new File(file.getPath()));
        var records = new DataFileReader<>(input, new GenericDatumReader<>())) {
      for (long number = 1; records.hasNext(); number++) {
        // A generic record prints itself as the JSON that the other format holds.
        add(records.next().toString(), Locations.show(file) + ", record " + number);
      }
      // Avro takes a block that is cut short for the end of the file.
      if (records.previousSync() < input.length()) {
        throw new BadFileException(file, "the file is cut short");
      }
    } catch (BadFileException explained) {
      throw explained;
    } catch (IOException | AvroRuntimeException e) {
      throw new BadFileException(file, "it cannot be read as an Avro container file");
    }
  }

  void add(String json, String place) throws BadFileException {
    try {
      new JsonRecord(JSON.readTree(json)).addTo(listener);
    } catch (JsonProcessingException e) {
      throw new BadFileException(
          place + ": this is not one whole JSON record; each must stand on a line of its own");
    } catch (BadRowException e) {
      throw new BadFileException(place + ": " + e.getMessage());
    }
  }
}
