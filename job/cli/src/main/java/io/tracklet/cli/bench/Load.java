package io.tracklet.cli.bench;

import io.tracklet.core.internal.motion.Warp;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * An endless stream of cameras that take turns. Each plays a clip forwards and backwards, so that
 * its scene has no cuts, and starts at its own point.
 */
public record Load(Footage footage, int cameras) {
  static final Encoder<Frame> ENCODER = Encoders.frames(Encoding.AVRO);

  private static final String PREFIX = "camera-";
  private static final int MOST_FRAMES = 300_000;
  private static final double MOST_BYTES = 1e9;

  /** The record at a place in the stream, from 0. */
  public Frame frame(long place) {
    int camera = (int) (place % cameras);
    long number = place / cameras;
    List<Frame> clip = clipOf(camera);
    int last = clip.size() - 1;
    int step = (int) ((number + 37L * camera) % Math.max(1, 2 * last));
    boolean forwards = step > 0 && step <= last;
    int index = step <= last ? step : 2 * last - step;
    Frame played = clip.get(index);
    double fps = Objects.requireNonNullElse(played.fps(), 30.0);
    return Frame.builder(PREFIX + camera, number, Math.round(number * 1000.0 / fps))
        .fps(fps)
        .detections(played.detections())
        .warp(forwards ? played.warp() : inverse(clip.get(Math.min(index + 1, last)).warp()))
        .image(played.image())
        .build();
  }

  public long placeOf(String camera, long number) {
    return number * cameras + Integer.parseInt(camera.substring(PREFIX.length()));
  }

  /** Gives each camera the settings of the one whose clip it plays. */
  void calibrate(Configuration config) {
    CameraOptions options = CameraOptions.from(config);
    Map<String, String> common = options.settings(PREFIX);
    for (int camera = 0; camera < cameras; camera++) {
      Map<String, String> own = options.settings(clipOf(camera).get(0).camera());
      if (!own.equals(common)) {
        String prefix = CameraOptions.CAMERAS + PREFIX + camera + ".";
        own.forEach((option, value) -> config.setString(prefix + option, value));
      }
    }
  }

  public int suitableBacklog() {
    double size =
        footage.frames().mapToInt(frame -> ENCODER.encode(frame).length).average().orElseThrow();
    return (int) Math.min(MOST_FRAMES, MOST_BYTES / size);
  }

  private static double @Nullable [] inverse(double @Nullable [] a) {
    if (a == null || Warp.fault(a) != null) {
      return a;
    }
    double scale = 1 / (a[0] * a[4] - a[1] * a[3]);
    return DoubleStream.of(
            a[4], -a[1], a[1] * a[5] - a[4] * a[2], -a[3], a[0], a[3] * a[2] - a[0] * a[5])
        .map(value -> value * scale)
        .toArray();
  }

  private List<Frame> clipOf(int camera) {
    return footage.clips().get(camera % footage.clips().size());
  }
}
