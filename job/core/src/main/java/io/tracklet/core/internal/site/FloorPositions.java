package io.tracklet.core.internal.site;

import io.tracklet.core.internal.optics.Point;
import io.tracklet.core.internal.options.Option;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.TrackerOptions;
import io.tracklet.core.model.Box;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a camera's boxes stand on the floor, worked out as the hand-off does it. */
public final class FloorPositions {
  /** In metres. It widens a position's spread, and does not move it. */
  private static final double ANY_ERROR = 0.1;

  private final Viewpoint viewpoint;

  /** From the camera's lens and floor, by the options' own names. */
  public FloorPositions(Map<String, String> calibration) {
    this(only(calibration));
  }

  public FloorPositions(Options camera) {
    viewpoint = new Viewpoint(camera, ANY_ERROR);
  }

  private static Options only(Map<String, String> calibration) {
    Options options = Options.none();
    for (Option<?> option : List.of(TrackerOptions.LENS, Floor.OPTION)) {
      String text = calibration.get(option.name());
      options = text == null ? options : options.with(option, text);
    }
    return options;
  }

  /** In metres; null without a floor, and near the horizon. */
  public @Nullable Point of(Box box) {
    Fix fix = viewpoint.fix(box);
    return fix == null ? null : new Point(fix.x(), fix.y());
  }
}
