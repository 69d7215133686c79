package io.tracklet.formats.internal.text;

import java.io.IOException;
import org.apache.flink.core.fs.Path;

/** A file that cannot be used as a whole. The message is one sentence, fit to show to a user. */
public final class BadFileException extends IOException {
  private static final long serialVersionUID = 1;

  public BadFileException(String message) {
    super(message);
  }

  public BadFileException(Path file, String cause) {
    this(Locations.show(file) + ": " + cause);
  }

  public BadFileException(Path file, long line, String cause) {
    this(Locations.show(file, line) + ": " + cause);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
