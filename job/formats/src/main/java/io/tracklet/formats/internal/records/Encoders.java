package io.tracklet.formats.internal.records;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.records.avro.AvroFieldWriter;
import io.tracklet.formats.internal.records.draft.FieldWriter;
import io.tracklet.formats.internal.records.json.JsonFieldWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each topic's fields, in its schema's order. JSON is one line, with no line end. */
public final class Encoders {
  /** A broker's default of 1 MiB a message, less room for the key and Kafka's own framing. */
  static final int LARGEST_DEAD_LETTER = 1_000_000;

  static final String CUT = " (the payload is cut short; it had ";

  private Encoders() {}

  public static Encoder<Frame> frames(Encoding format) {
    return frames(format, EmbeddingType.FLOAT32);
  }

  public static Encoder<Frame> frames(Encoding format, EmbeddingType embeddings) {
    return frame -> encode(frame, embeddings, writer(format));
  }

  public static Encoder<TrackedFrame> tracks(Encoding format) {
    return frame -> encode(frame, writer(format));
  }

  public static Encoder<TrackEvent> events(Encoding format) {
    return event -> encode(event, writer(format));
  }

  public static Encoder<IdentifiedFrame> identities(Encoding format) {
    return frame -> encode(frame, writer(format));
  }

  public static Encoder<PlaceEvent> placeEvents(Encoding format) {
    return event -> encode(event, writer(format));
  }

  public static Encoder<Count> counts(Encoding format) {
    return count -> encode(count, writer(format));
  }

  /** Cuts a payload that would not fit a Kafka message, and says so in the letter's message. */
  public static Encoder<DeadLetter> deadLetters(Encoding format) {
    return letter -> encodeToFit(letter, format);
  }

  private static byte[] encode(Frame frame, EmbeddingType embeddings, FieldWriter out) {
    head(frame.camera(), frame.number(), frame.timestamp(), out);
    Detections detections = frame.detections();
    out.records(
        "detections", detections.size(), index -> detection(detections, index, embeddings, out));
    Double fps = frame.fps();
    out.optional(fps != null);
    if (fps != null) {
      out.float64("fps", fps);
    }
    out.optionalText("stream", frame.stream());
    double[] warp = frame.warp();
    out.optional(warp != null);
    if (warp != null) {
      out.doubles("warp", warp);
    }
    out.optionalBytes("image", frame.image());
    return out.finish();
  }

  private static byte[] encode(TrackedFrame frame, FieldWriter out) {
    head(frame.camera(), frame.frame(), frame.timestamp(), out);
    out.records("tracks", frame.tracks().size(), index -> track(frame.tracks().get(index), out));
    return out.finish();
  }

  private static byte[] encode(TrackEvent event, FieldWriter out) {
    head(event.camera(), event.frame(), event.timestamp(), out);
    out.whole("id", event.id());
    out.text("type", event.type().name());
    out.optionalText("label", event.label());
    box(event.box(), out);
    out.whole("started", event.started());
    out.optionalText("reason", event.reason() == null ? null : event.reason().name());
    return out.finish();
  }

  private static byte[] encode(IdentifiedFrame frame, FieldWriter out) {
    out.text("site", frame.site());
    head(frame.camera(), frame.frame(), frame.timestamp(), out);
    out.records("tracks", frame.tracks().size(), index -> identity(frame.tracks().get(index), out));
    return out.finish();
  }

  private static byte[] encode(PlaceEvent event, FieldWriter out) {
    out.optionalText("camera", event.camera());
    out.optionalText("site", event.site());
    out.optionalWhole("frame", event.frame());
    out.whole("timestamp", event.timestamp());
    out.text("place", event.place());
    out.text("type", event.type().name());
    out.whole("id", event.id());
    out.optionalText("label", event.label());
    out.whole("at", event.at());
    out.float32("x", event.x());
    out.float32("y", event.y());
    out.optionalText("direction", event.direction() == null ? null : event.direction().name());
    out.optionalWhole("dwellMillis", event.dwellMillis());
    out.optionalFloat32("speed", event.speed());
    return out.finish();
  }

  private static byte[] encode(Count count, FieldWriter out) {
    out.optionalText("camera", count.camera());
    out.optionalText("site", count.site());
    out.text("place", count.place());
    out.optionalText("label", count.label());
    out.whole("start", count.start());
    out.whole("end", count.end());
    out.whole("in", count.in());
    out.whole("out", count.out());
    out.optionalFloat32("meanOccupancy", count.meanOccupancy());
    out.optionalWhole("peakOccupancy", count.peakOccupancy());
    out.optionalWhole("meanDwellMillis", count.meanDwellMillis());
    return out.finish();
  }

  static String cutNote(DeadLetter letter, byte[] payload) {
    return letter.message() + CUT + payload.length + " bytes)";
  }

  private static byte[] encodeToFit(DeadLetter letter, Encoding format) {
    byte[] payload = letter.origin().payload();
    if (payload == null) {
      return encode(letter, letter.message(), null, format);
    }
    String note = Payload.saysCut(letter.message()) ? letter.message() : cutNote(letter, payload);
    // An Avro length grows by at most 4 bytes, and base64 takes 4 bytes for every 3.
    int free = LARGEST_DEAD_LETTER - encode(letter, note, new byte[0], format).length - 4;
    int room = Math.max(0, format == Encoding.JSON ? free / 4 * 3 : free);
    return payload.length <= room
        ? encode(letter, letter.message(), payload, format)
        : encode(letter, note, Arrays.copyOf(payload, room), format);
  }

  private static byte[] encode(
      DeadLetter letter, String message, byte @Nullable [] payload, Encoding format) {
    FieldWriter out = writer(format);
    out.text("reason", letter.reason().name());
    out.text("message", message);
    out.optionalText("camera", letter.camera());
    out.text("origin", letter.origin().place());
    out.optionalBytes("payload", payload);
    return out.finish();
  }

  private static FieldWriter writer(Encoding format) {
    return switch (format) {
      case AVRO -> new AvroFieldWriter();
      case JSON -> new JsonFieldWriter();
    };
  }

  private static void head(String camera, long frame, long timestamp, FieldWriter out) {
    out.text("camera", camera);
    out.whole("frame", frame);
    out.whole("timestamp", timestamp);
  }

  private static void detection(
      Detections all, int index, EmbeddingType embeddings, FieldWriter out) {
    box(new Box(all.left(index), all.top(index), all.width(index), all.height(index)), out);
    out.float32("score", all.score(index));
    out.optionalText("label", all.label(index));
    float[] embedding = all.embedding(index);
    out.optionalBytes("embedding", embedding == null ? null : embeddings.encode(embedding));
    out.optionalBytes("crop", all.crop(index));
  }

  private static void track(TrackedBox track, FieldWriter out) {
    out.whole("id", track.id());
    box(track.box(), out);
    out.float32("score", track.score());
    out.optionalText("label", track.label());
    boolean observed = track.detection() != TrackedBox.NO_DETECTION;
    out.optional(observed);
    if (observed) {
      out.whole("detection", track.detection());
    }
    out.text("kind", track.kind().name());
  }

  private static void identity(IdentifiedFrame.Identity track, FieldWriter out) {
    out.whole("id", track.id());
    out.whole("globalId", track.globalId());
    out.optionalFloat32("x", track.x());
    out.optionalFloat32("y", track.y());
  }

  private static void box(Box box, FieldWriter out) {
    out.float32("left", box.left());
    out.float32("top", box.top());
    out.float32("width", box.width());
    out.float32("height", box.height());
  }
}
