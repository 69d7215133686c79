package io.tracklet.formats.internal.files;

import io.tracklet.core.model.Reading;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads inputs one after another, with one open at a time. */
public final class Chain implements Readings {
  private final Iterator<? extends Part> inputs;
  private @Nullable Readings current;

  public Chain(List<? extends Part> inputs) {
    this.inputs = inputs.iterator();
  }

  @Override
  public @Nullable Reading next() throws IOException {
    while (true) {
      Reading reading = current == null ? null : current.next();
      if (reading != null) {
        return reading;
      }
      close();
      if (!inputs.hasNext()) {
        return null;
      }
      current = inputs.next().open();
    }
  }

  @Override
  public void close() throws IOException {
    Readings open = current;
    current = null;
    if (open != null) {
      open.close();
    }
  }
}
