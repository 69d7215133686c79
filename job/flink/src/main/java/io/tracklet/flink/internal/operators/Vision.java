package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.camera.CameraTracker;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.vision.internal.embedding.Embedder;
import io.tracklet.vision.internal.motion.Thumbnail;
import io.tracklet.vision.internal.pictures.FramePictures;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes from a frame's pictures what its tracker needs, and drops them. It keeps no state. */
final class Vision implements AutoCloseable {
  private final Trackers trackers;
  private final Sites sites;
  private final @Nullable Embedder embedder;
  private final long mostPixels;

  Vision(Trackers trackers, Sites sites, @Nullable Embedder embedder, long mostPixels) {
    this.trackers = trackers;
    this.sites = sites;
    this.embedder = embedder;
    this.mostPixels = mostPixels;
  }

  Frame look(Frame frame, Consumer<DeadLetter> refuse) {
    Detections sent = frame.detections();
    if (frame.image() == null && !sent.hasCrops()) {
      return frame;
    }
    CameraTracker tracker = trackers.of(frame.camera());
    FramePictures pictures = new FramePictures(frame, mostPixels);
    Frame bare = frame.toBuilder().image(null).detections(sent.withoutCrops()).build();
    Frame.Builder seen = bare.toBuilder();
    if (embedder != null) {
      boolean inSite = sites.siteOf(frame.camera()) != null;
      seen.detections(
          bare.detections()
              .withEmbeddings(
                  embedder.embed(
                      sent, pictures, i -> tracker.usesEmbedding(sent.score(i), inSite))));
    }
    BufferedImage image = tracker.estimatesMotion() ? pictures.image() : null;
    if (image != null) {
      seen.image(Thumbnail.of(image));
    }

    List<DeadLetter> letters = pictures.letters();
    letters.forEach(refuse);
    // Of several letters about one record, only the first carries its bytes.
    return seen.origin(letters.isEmpty() ? rewritten(bare) : frame.origin().withoutPayload())
        .build();
  }

  @Override
  public void close() {
    if (embedder != null) {
      embedder.close();
    }
  }

  /** The original bytes hold the pictures too, so later dead letters get the record anew. */
  private static Origin rewritten(Frame bare) {
    Origin origin = bare.origin();
    return origin.payload() == null
        ? origin
        : new Origin(origin.place(), Encoders.frames(Encoding.AVRO).encode(bare));
  }
}
