package io.tracklet.formats.internal.files;

import io.tracklet.core.internal.options.TrackerOptions;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.ImageSize;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.records.FrameDecoder;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.BadFileException;
import java.io.Serializable;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.Path;

/**
 * How files are read.
 *
 * @param startTime when the first frame of a file without times was taken, in epoch milliseconds
 * @param embeds whether a model makes embeddings from images
 */
public record ReadSettings(
    Limits limits,
    FrameDecoder decoder,
    Vocabulary vocabulary,
    CameraOptions cameras,
    long startTime,
    boolean embeds,
    ImageSize imageSize)
    implements Serializable {

  public static final ReadSettings DEFAULT = from(new Configuration(), 0);

  public static ReadSettings from(Configuration config, long startTime) {
    return new ReadSettings(
        Limits.from(config),
        InputOptions.decoder(config),
        InputOptions.vocabulary(config),
        CameraOptions.from(config),
        startTime,
        config.contains(JobOptions.MODEL),
        ImageSize.from(config));
  }

  /** Refuses a file whose own name would give its camera too long a one. */
  public void checkCameraName(String camera, Path file) throws BadFileException {
    if (camera.codePoints().count() > limits.nameLength()) {
      throw new BadFileException(
          file,
          "the camera's name is too long" + Limits.allows(Limits.NAME_LENGTH, limits.nameLength()));
    }
  }

  /** Whether anything would look at the camera's images. */
  public boolean images(String camera) {
    return embeds
        || CameraOptions.parse(cameras.settings(camera))
            .get(TrackerOptions.CAMERA_MOTION)
            .equals("estimate");
  }

  /** The camera's frame rate where its file states none. */
  public double fps(String camera) {
    return CameraOptions.parse(cameras.settings(camera)).get(TrackerOptions.FPS);
  }
}
