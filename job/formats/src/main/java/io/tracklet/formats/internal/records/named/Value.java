package io.tracklet.formats.internal.records.named;

import io.tracklet.formats.internal.fields.TimestampUnit;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The value at which a reader stands in a record. A list or an object must be read or skipped. */
public interface Value {
  /** What a value is. Bytes and booleans are {@code OTHER}. */
  enum Kind {
    NULL,
    NUMBER,
    TEXT,
    LIST,
    OBJECT,
    OTHER
  }

  Kind kind();

  /** In JSON, a number in quotes is one too. */
  boolean isNumber() throws IOException;

  /** Rounded once, so that a float survives the trip through text. */
  float asFloat() throws IOException;

  double asDouble() throws IOException;

  /** The exact value, or null unless it is a finite number of a sane size. */
  @Nullable BigDecimal exact() throws IOException;

  /** A name's text, or null if it is none. Cameras and classes are often numbered. */
  @Nullable String name() throws IOException;

  @Nullable ByteBuffer bytes() throws IOException;

  /** How this format writes bytes, for messages. */
  String bytesTitle();

  /** The unit of a time, if its type tells it. */
  default @Nullable TimestampUnit unit() {
    return null;
  }

  /** Starts on the parts of this list or object. */
  void enter();

  /** Goes to the entered object's next field and returns its name, or null at the object's end. */
  @Nullable String nextField() throws IOException;

  /** Goes to the entered list's next item, if it has one. */
  boolean nextItem() throws IOException;

  void skip() throws IOException;

  /** For a message that starts "left is ...". */
  String shown() throws IOException;

  /** Says that the value is not what the field must be, and skips it. */
  default String mismatch(String field, String expected) throws IOException {
    String sentence = field + " is " + shown() + "; it must be " + expected;
    skip();
    return sentence;
  }

  default void skipOtherItems() throws IOException {
    while (nextItem()) {
      skip();
    }
  }
}
