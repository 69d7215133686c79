package io.tracklet.formats.internal.files.records;

import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.table.Clock;
import io.tracklet.formats.internal.files.table.Clocks;
import io.tracklet.formats.internal.records.draft.Envelope;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for what a file's records lack: its name for the camera, and the frame rate for time.
 */
public final class FileEnvelope implements Envelope {
  private final String name;
  private final boolean mayHoldBoxes;
  private final Map<String, Long> counts = new HashMap<>();
  private final Clocks clocks;
  private boolean holdsBoxes;

  public FileEnvelope(String name, ReadSettings settings, boolean mayHoldBoxes) {
    this.name = name;
    clocks = new Clocks(settings);
    this.mayHoldBoxes = mayHoldBoxes;
  }

  @Override
  public String camera() {
    return name;
  }

  @Override
  public @Nullable Long number(String camera) {
    return holdsBoxes ? null : Long.valueOf(counts.merge(camera, 1L, Long::sum) - 1);
  }

  @Override
  public @Nullable Long timestamp(String camera, long number, @Nullable Double fps) {
    Clock clock = clocks.of(camera, fps);
    return clock.reaches(number) ? Long.valueOf(clock.timeAfter(number)) : null;
  }

  @Override
  public boolean holdsOneBox() {
    return holdsBoxes;
  }

  @Override
  public boolean takeBoxes() {
    holdsBoxes = mayHoldBoxes;
    return holdsBoxes;
  }

  /** Whether frames have been numbered by their places, so that only one reader can take them. */
  boolean hasCounted() {
    return !counts.isEmpty();
  }
}
