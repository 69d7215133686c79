package io.tracklet.formats.internal.records;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.schemas.Detection;
import io.tracklet.schemas.Track;
import io.tracklet.schemas.Tracks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;

/** The same values in the classes generated from the schemas, and the bytes that Avro gives. */
final class Generated {
  private Generated() {}

  static byte[] bytes(SpecificRecordBase record) throws IOException {
    return write(record, out -> EncoderFactory.get().binaryEncoder(out, null));
  }

  /** With arrays in several blocks, each with a negative count and its size. */
  static byte[] bytesInBlocks(SpecificRecordBase record) throws IOException {
    return write(
        record,
        out -> new EncoderFactory().configureBlockSize(64).blockingBinaryEncoder(out, null));
  }

  static io.tracklet.schemas.Detections of(Frame frame) {
    Detections all = frame.detections();
    return io.tracklet.schemas.Detections.newBuilder()
        .setCamera(frame.camera())
        .setFrame(frame.number())
        .setTimestamp(Instant.ofEpochMilli(frame.timestamp()))
        .setDetections(IntStream.range(0, all.size()).mapToObj(i -> detection(all, i)).toList())
        .setFps(frame.fps())
        .setStream(frame.stream())
        .setWarp(frame.warp() == null ? null : Arrays.stream(frame.warp()).boxed().toList())
        .setImage(wrap(frame.image()))
        .build();
  }

  static Tracks of(TrackedFrame frame) {
    return Tracks.newBuilder()
        .setCamera(frame.camera())
        .setFrame(frame.frame())
        .setTimestamp(Instant.ofEpochMilli(frame.timestamp()))
        .setTracks(frame.tracks().stream().map(Generated::track).toList())
        .build();
  }

  static io.tracklet.schemas.TrackEvent of(TrackEvent event) {
    return io.tracklet.schemas.TrackEvent.newBuilder()
        .setCamera(event.camera())
        .setFrame(event.frame())
        .setTimestamp(Instant.ofEpochMilli(event.timestamp()))
        .setId(event.id())
        .setType(event.type().name())
        .setLabel(event.label())
        .setLeft(event.box().left())
        .setTop(event.box().top())
        .setWidth(event.box().width())
        .setHeight(event.box().height())
        .setStarted(Instant.ofEpochMilli(event.started()))
        .setReason(event.reason() == null ? null : event.reason().name())
        .build();
  }

  static io.tracklet.schemas.DeadLetter of(DeadLetter letter) {
    return io.tracklet.schemas.DeadLetter.newBuilder()
        .setReason(letter.reason().name())
        .setMessage(letter.message())
        .setCamera(letter.camera())
        .setOrigin(letter.origin().place())
        .setPayload(wrap(letter.origin().payload()))
        .build();
  }

  private static Detection detection(Detections all, int i) {
    ByteBuffer embedding = null;
    if (all.embedding(i) != null) {
      embedding = ByteBuffer.allocate(4 * all.embedding(i).length).order(ByteOrder.LITTLE_ENDIAN);
      for (float value : all.embedding(i)) {
        embedding.putFloat(value);
      }
      embedding.flip();
    }
    return Detection.newBuilder()
        .setLeft(all.left(i))
        .setTop(all.top(i))
        .setWidth(all.width(i))
        .setHeight(all.height(i))
        .setScore(all.score(i))
        .setLabel(all.label(i))
        .setEmbedding(embedding)
        .setCrop(wrap(all.crop(i)))
        .build();
  }

  private static Track track(TrackedBox track) {
    return Track.newBuilder()
        .setId(track.id())
        .setLeft(track.box().left())
        .setTop(track.box().top())
        .setWidth(track.box().width())
        .setHeight(track.box().height())
        .setScore(track.score())
        .setLabel(track.label())
        .setDetection(track.detection() == TrackedBox.NO_DETECTION ? null : track.detection())
        .setKind(track.kind().name())
        .build();
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return bytes == null ? null : ByteBuffer.wrap(bytes);
  }

  private static byte[] write(
      SpecificRecordBase record, Function<ByteArrayOutputStream, BinaryEncoder> encoders)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BinaryEncoder encoder = encoders.apply(out);
    new SpecificDatumWriter<>(record.getSchema(), record.getSpecificData()).write(record, encoder);
    encoder.flush();
    return out.toByteArray();
  }
}
