package io.tracklet.formats.internal.files;

import java.io.IOException;
import java.io.Serializable;

/** What one reader takes at a time. */
public interface Part extends Serializable {
  /** About how many bytes it is stored in. */
  long bytes() throws IOException;

  /** Starts to read. Every pass gives the same readings, in the same order. */
  Readings open() throws IOException;
}
