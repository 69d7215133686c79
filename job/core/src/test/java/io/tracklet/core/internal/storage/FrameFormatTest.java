package io.tracklet.core.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FrameFormatTest {
  private static final int DIMENSIONS = 128;

  enum Payload {
    PLAIN,
    BASE64,
    UNRELATED,
    NONE
  }

  @Property(tries = 300, seed = "1")
  void aFrameComesBackWholeAndItsEmbeddingsTravelOnce(
      @ForAll long seed, @ForAll Payload kind, @ForAll @IntRange(min = 1, max = 6) int count)
      throws IOException {
    Random random = new Random(seed);
    Detections.Builder boxes = Detections.builder();
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    for (int i = 0; i < count; i++) {
      byte[] floats = new byte[DIMENSIONS * Float.BYTES];
      random.nextBytes(floats);
      // Many models' embeddings begin with zeros.
      Arrays.fill(floats, 0, random.nextInt(3) * 8, (byte) 0);
      float[] embedding = new float[DIMENSIONS];
      ByteBuffer.wrap(floats).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(embedding);
      boxes.add(i, 0, 10, 10, 1).embedding(embedding).add(i, 0, 10, 10, 0.1f);
      record.writeBytes(new byte[random.nextInt(12)]);
      record.writeBytes(
          switch (kind) {
            case BASE64 -> Base64.getEncoder().encode(floats);
            case UNRELATED -> Arrays.copyOf(floats, floats.length - 4);
            case PLAIN, NONE -> floats;
          });
    }
    Origin origin =
        new Origin("here", kind == Payload.NONE ? null : record.toByteArray())
            .withNotes(Map.of("a", "1", "b", "2"));
    Frame frame = Frame.builder("door", 1, 2).detections(boxes.build()).origin(origin).build();

    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    InputFormats.FRAME.write(frame, new DataOutputStream(wire));
    Frame back =
        InputFormats.FRAME.read(new DataInputStream(new ByteArrayInputStream(wire.toByteArray())));

    assertThat(back.origin()).isEqualTo(origin);
    assertThat(back.origin().notes()).isEqualTo(origin.notes());
    for (int i = 0; i < 2 * count; i++) {
      assertThat(back.detections().embedding(i)).isEqualTo(frame.detections().embedding(i));
    }
    if (kind != Payload.UNRELATED) {
      assertThat(wire.size()).isLessThan(record.size() + 40 + 50 * count);
    }
  }
}
