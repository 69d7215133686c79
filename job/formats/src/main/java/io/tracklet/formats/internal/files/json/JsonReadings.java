package io.tracklet.formats.internal.files.json;

import static io.tracklet.formats.internal.text.TextScanner.END;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.records.draft.Envelope;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Piece;
import io.tracklet.formats.internal.text.Slice;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a JSON file into records for the decoder. It does not parse them, so that a record which a
 * parser would stop at costs only itself.
 */
public final class JsonReadings implements Readings {
  private final Slice slice;
  private final boolean spansLines;
  private final ReadSettings settings;
  private final TextScanner text;
  private final Envelope envelope;
  private final Queue<Reading> ready = new ArrayDeque<>();
  private boolean inArray;
  private boolean ended;

  public JsonReadings(
      Slice slice, TextScanner text, boolean spansLines, ReadSettings settings, Envelope envelope) {
    this.envelope = envelope;
    this.slice = slice;
    this.spansLines = spansLines;
    this.settings = settings;
    this.text = text;
  }

  @Override
  public @Nullable Reading next() throws IOException {
    while (ready.isEmpty() && !ended) {
      try {
        advance();
      } catch (BadFileException damaged) {
        endEarly(damaged.getMessage());
      }
    }
    return ready.poll();
  }

  @Override
  public long bytesRead() {
    return text.bytesRead();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  /** Skips space, commas, comment lines and the marks of joined files; false at the end. */
  static boolean skipToRecord(TextScanner text) throws IOException {
    for (int next = text.peek(); next != END; next = text.peek()) {
      if (next == '#' || next == '/') {
        text.nextLine();
      } else if (next <= ' ' || next == ',' || next == 0xef || next == 0xbb || next == 0xbf) {
        text.skip();
      } else {
        return true;
      }
    }
    return false;
  }

  private void advance() throws IOException {
    if (!skipToRecord(text)) {
      ended = true;
      if (inArray) {
        endEarly("the file ends before its array is closed, so records may be missing");
      }
    } else if (!spansLines) {
      text.begin();
      decode(text.restOfLine());
    } else if (text.peek() == (inArray ? ']' : '[')) {
      inArray = !inArray;
      text.skip();
    } else {
      decode(nextValue());
    }
  }

  /** Takes one value by its brackets. A string ends with its line at the latest. */
  private Piece nextValue() throws IOException {
    text.begin();
    long depth = 0;
    boolean quoted = false;
    boolean escaped = false;
    while (true) {
      int taken = text.peek();
      text.take();
      if (quoted) {
        quoted = taken != '\n' && (escaped || taken != '"');
        escaped = !escaped && taken == '\\';
      } else if (taken == '"') {
        quoted = true;
        escaped = false;
      } else if (taken == '{' || taken == '[') {
        depth++;
      } else if ((taken == '}' || taken == ']') && --depth <= 0) {
        return text.finish();
      }
      int next = text.peek();
      if (next == END || (!quoted && depth == 0 && ",]{\n".indexOf(next) >= 0)) {
        return text.finish();
      }
    }
  }

  private void decode(Piece record) {
    if (record.isCut()) {
      String message =
          "the record is too long"
              + Limits.allows(Limits.RECORD_SIZE, settings.limits().recordBytes());
      ready.add(new DeadLetter(Reason.LIMIT_EXCEEDED, message, null, record.origin()));
    } else {
      settings
          .decoder()
          .decodeJson(withoutLastComma(record.bytes()), record.place(), envelope, ready::add);
    }
  }

  /** Lines that were cut out of an array keep their commas. */
  private static byte[] withoutLastComma(byte[] line) {
    int last = line.length - 1;
    while (last > 0 && (line[last] == ' ' || line[last] == '\t')) {
      last--;
    }
    return line[last] == ',' ? Arrays.copyOf(line, last) : line;
  }

  private void endEarly(String message) {
    ended = true;
    Origin origin = new Origin(slice.place(text.line()), null);
    ready.add(new DeadLetter(Reason.UNREADABLE_RECORD, message, null, origin));
  }
}
