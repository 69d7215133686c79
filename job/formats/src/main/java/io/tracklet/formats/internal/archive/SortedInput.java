package io.tracklet.formats.internal.archive;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.sort.FrameSort;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Inputs as one, sorted by capture time, so that a camera's restarts stay where they happened. Ties
 * go by frame number and then by content, and never by where a record stood.
 */
public record SortedInput(List<Input> inputs) implements Input {
  @Override
  public Path path() {
    return inputs.get(0).path();
  }

  @Override
  public @Nullable Set<String> cameras() {
    return null;
  }

  @Override
  public Readings open() {
    return new Sorting(Inputs.open(inputs));
  }

  private static final class Sorting implements Readings {
    private final Readings unsorted;
    private final FrameSort sort = new FrameSort();
    private boolean sorted;

    Sorting(Readings unsorted) {
      this.unsorted = unsorted;
    }

    /** Dead letters have no time, and pass at once. */
    @Override
    public @Nullable Reading next() throws IOException {
      while (!sorted) {
        Reading reading = unsorted.next();
        if (reading == null) {
          sort.rewind();
          sorted = true;
        } else if (reading instanceof Frame frame) {
          sort.add(frame.timestamp(), frame.number(), frame);
        } else {
          return reading;
        }
      }
      return sort.next();
    }

    @Override
    public void close() throws IOException {
      try (sort) {
        unsorted.close();
      }
    }
  }
}
