package io.tracklet.core.internal.storage;

import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.writeCount;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the embeddings of one frame. The frame also carries its record's bytes, for dead
 * letters, and those mostly hold the same floats: as they are, or in base64. Such an embedding is
 * written as its place there, so that it travels once.
 */
final class FrameEmbeddings {
  // How an embedding is spelled, in the order in which that is tried. Apart, its floats follow.
  private static final int PLAIN = 0;
  private static final int BASE64 = 1;
  private static final int APART = 2;

  /** So many places may begin as an embedding does and then differ. It keeps the search linear. */
  private static final int FALSE_STARTS = 16;

  private static final int HEAD = 8;

  private final byte[] payload;
  private ByteBuffer floats = ByteBuffer.allocate(0);

  /** A record spells all its embeddings alike, and has them in order. */
  private int spelling;

  private int next;

  FrameEmbeddings(byte @Nullable [] payload) {
    this.payload = payload == null ? new byte[0] : payload;
    spelling = this.payload.length > 0 && this.payload[0] == '{' ? BASE64 : PLAIN;
  }

  void write(float[] embedding, DataOutput out) throws IOException {
    writeCount(embedding.length, out);
    if (embedding.length == 0) {
      return;
    }
    room(embedding.length).asFloatBuffer().put(embedding);
    int place = -1;
    while (spelling != APART && (place = find(spelled())) < 0) {
      spelling++;
    }
    out.writeByte(spelling);
    if (spelling == APART) {
      out.write(floats.array());
    } else {
      writeCount(place, out);
    }
  }

  float[] read(DataInput in) throws IOException {
    float[] embedding = new float[readCount(in)];
    if (embedding.length == 0) {
      return embedding;
    }
    int written = in.readByte();
    ByteBuffer bytes;
    if (written == APART) {
      bytes = room(embedding.length);
      in.readFully(floats.array());
    } else {
      int size = embedding.length * Float.BYTES;
      bytes =
          ByteBuffer.wrap(payload, readCount(in), written == BASE64 ? (size + 2) / 3 * 4 : size);
      bytes = written == BASE64 ? Base64.getDecoder().decode(bytes) : bytes;
    }
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(embedding);
    return embedding;
  }

  private byte[] spelled() {
    return spelling == PLAIN ? floats.array() : Base64.getEncoder().encode(floats.array());
  }

  /** Where the bytes stand in the rest of the payload, or -1. */
  private int find(byte[] wanted) {
    int head = Math.min(HEAD, wanted.length);
    int falseStarts = 0;
    for (int at = next; at <= payload.length - wanted.length && falseStarts < FALSE_STARTS; at++) {
      if (payload[at] == wanted[0] && Arrays.equals(payload, at, at + head, wanted, 0, head)) {
        if (Arrays.equals(payload, at, at + wanted.length, wanted, 0, wanted.length)) {
          next = at + wanted.length;
          return at;
        }
        falseStarts++;
      }
    }
    return -1;
  }

  private ByteBuffer room(int count) {
    if (floats.capacity() != count * Float.BYTES) {
      floats = ByteBuffer.allocate(count * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
    return floats;
  }
}
