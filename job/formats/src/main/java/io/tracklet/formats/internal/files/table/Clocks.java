package io.tracklet.formats.internal.files.table;

import io.tracklet.formats.internal.files.ReadSettings;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The clocks of a file's cameras, for records without a time. */
public final class Clocks {
  private final ReadSettings settings;
  private final Map<String, Double> rates = new HashMap<>();

  public Clocks(ReadSettings settings) {
    this.settings = settings;
  }

  /** The rate that a record states wins over the camera's settings. */
  public Clock of(String camera, @Nullable Double stated) {
    return new Clock(
        settings.startTime(),
        stated != null ? stated : rates.computeIfAbsent(camera, settings::fps));
  }
}
