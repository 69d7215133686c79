package io.tracklet.formats.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.records.draft.Limits;
import java.util.ArrayList;
import java.util.List;

/** What a decoder made of one record. */
record Decoded(List<Reading> readings) {
  static final FrameDecoder DEFAULT =
      new FrameDecoder(Limits.DEFAULT, TimestampUnit.AUTO, DetectionsFormat.AUTO);

  static Decoded of(byte[] bytes) {
    return of(DEFAULT, bytes);
  }

  static Decoded of(FrameDecoder decoder, byte[] bytes) {
    List<Reading> readings = new ArrayList<>();
    decoder.decode(bytes, "here", readings::add);
    return new Decoded(readings);
  }

  /** JSON written with single quotes. */
  static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }

  Frame frame() {
    assertThat(readings).last().isInstanceOf(Frame.class);
    return (Frame) readings.get(readings.size() - 1);
  }

  Frame cleanFrame() {
    assertThat(letters()).isEmpty();
    return frame();
  }

  List<DeadLetter> letters() {
    return readings.stream()
        .filter(DeadLetter.class::isInstance)
        .map(DeadLetter.class::cast)
        .toList();
  }

  /** The one dead letter about a part of the frame, as "REASON message". */
  String fault() {
    assertThat(readings).hasSize(2).last().isInstanceOf(Frame.class);
    return firstLetter();
  }

  /** The dead letter that took the frame's place, as "REASON message". */
  String refusal() {
    assertThat(readings).singleElement().isInstanceOf(DeadLetter.class);
    return firstLetter();
  }

  private String firstLetter() {
    return letters().get(0).reason() + " " + letters().get(0).message();
  }
}
