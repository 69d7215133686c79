package io.tracklet.lab.internal.simulation;

/** The part of the scene that the camera sees at one moment, in pixels. */
record Viewport(double left, double top, int width, int height) {
  /** The crowd that fills a 1920 by 1080 image. A larger one gets a larger image. */
  private static final double FULL_IMAGE = 60;

  /** The view at a time. A panning camera sways by up to 9 pixels a frame at 30 frames a second. */
  static Viewport of(SceneSettings settings, double seconds) {
    double scale = StrictMath.sqrt(Math.max(1, settings.objects() / FULL_IMAGE));
    double left = settings.pan() ? sway(250, 9, seconds) + sway(30, 2.3, seconds) : 0;
    double top = settings.pan() ? sway(25, 3.7, seconds) : 0;
    return new Viewport(left, top, (int) (1920 * scale), (int) (1080 * scale));
  }

  /** Moves a point that stands still from where it was in the earlier image to where it is now. */
  double[] warpFrom(Viewport before) {
    return new double[] {1, 0, before.left - left, 0, 1, before.top - top};
  }

  /** How tall a person of average build looks, with their feet at this height in the scene. */
  double statureAt(double feet) {
    return 60 + 200 * feet / height;
  }

  /** In quarters of a pixel, which text and float both hold exactly. */
  private static double sway(double amplitude, double period, double seconds) {
    return Math.round(4 * amplitude * StrictMath.sin(2 * Math.PI * seconds / period)) / 4.0;
  }
}
