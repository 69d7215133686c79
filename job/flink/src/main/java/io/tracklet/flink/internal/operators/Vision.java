package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.camera.CameraTracker;
import io.tracklet.core.internal.input.EmbeddingMarks;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.vision.internal.embedding.Embedder;
import io.tracklet.vision.internal.motion.Thumbnail;
import io.tracklet.vision.internal.pictures.FramePictures;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lightens a frame for the shuffle. It takes from the pictures what the tracker needs and drops
 * them, and drops embeddings that nothing will use. It keeps no state.
 */
final class Vision implements AutoCloseable {
  private final Trackers trackers;
  private final Sites sites;
  private final @Nullable Embedder embedder;
  private final long mostPixels;
  private final Encoder<Frame> encoder;

  Vision(
      Trackers trackers,
      Sites sites,
      @Nullable Embedder embedder,
      long mostPixels,
      EmbeddingType embeddings) {
    encoder = Encoders.frames(Encoding.AVRO, embeddings);
    this.trackers = trackers;
    this.sites = sites;
    this.embedder = embedder;
    this.mostPixels = mostPixels;
  }

  Frame look(Frame frame, Consumer<DeadLetter> refuse) {
    CameraTracker tracker = trackers.of(frame.camera());
    boolean inSite = sites.siteOf(frame.camera()) != null;
    boolean hasPictures = frame.image() != null || frame.detections().hasCrops();
    Frame seen = hasPictures ? withoutPictures(frame, tracker, inSite, refuse) : frame;
    return tracker.usesEmbeddings(inSite) ? seen : withoutEmbeddings(seen);
  }

  private Frame withoutEmbeddings(Frame frame) {
    Frame light = EmbeddingMarks.leaveBehind(frame);
    if (light == null) {
      return frame;
    }
    Detections boxes = light.detections().withEmbeddings(new float[0][]);
    return light.toBuilder()
        .origin(rewritten(light.toBuilder().image(null).detections(boxes).build()))
        .build();
  }

  private Frame withoutPictures(
      Frame frame, CameraTracker tracker, boolean inSite, Consumer<DeadLetter> refuse) {
    Detections sent = frame.detections();
    FramePictures pictures = new FramePictures(frame, mostPixels);
    Frame bare = frame.toBuilder().image(null).detections(sent.withoutCrops()).build();
    Frame.Builder seen = bare.toBuilder();
    if (embedder != null) {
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

  /** The original bytes hold all that was dropped, so later dead letters get the record anew. */
  private Origin rewritten(Frame bare) {
    Origin origin = bare.origin();
    return origin.payload() == null
        ? origin
        : new Origin(origin.place(), encoder.encode(bare)).withNotes(origin.notes());
  }
}
