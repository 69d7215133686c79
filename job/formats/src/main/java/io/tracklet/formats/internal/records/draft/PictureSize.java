package io.tracklet.formats.internal.records.draft;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * What a PNG's or JPEG's header declares. A few bytes can declare gigabytes of pixels, so decode
 * only a picture that has a size, and one within {@link Limits#pixels}.
 */
public record PictureSize(long width, long height) {
  private static final long PNG_SIGNATURE = 0x89504e470d0a1a0aL;
  private static final int IHDR = 0x49484452;
  private static final short JPEG_START = (short) 0xffd8;
  private static final int START_OF_SCAN = 0xda;

  /** Nothing if the bytes do not start as a PNG or a JPEG, up to its size. */
  public static Optional<PictureSize> of(byte[] picture) {
    ByteBuffer bytes = ByteBuffer.wrap(picture);
    if (picture.length >= 24 && bytes.getLong(0) == PNG_SIGNATURE && bytes.getInt(12) == IHDR) {
      return Optional.of(
          new PictureSize(
              Integer.toUnsignedLong(bytes.getInt(16)), Integer.toUnsignedLong(bytes.getInt(20))));
    }
    return picture.length >= 2 && bytes.getShort(0) == JPEG_START
        ? ofJpeg(bytes)
        : Optional.empty();
  }

  public boolean exceeds(long pixels) {
    // The product may not fit 63 bits.
    return height > 0 && width > pixels / height;
  }

  /** Steps over whole segments, since one may hold a thumbnail with a size of its own. */
  private static Optional<PictureSize> ofJpeg(ByteBuffer bytes) {
    int at = 2;
    while (at + 9 <= bytes.limit()) {
      int marker = bytes.get(at + 1) & 0xff;
      if (bytes.get(at) != (byte) 0xff || !opensSegment(marker)) {
        // Decoders pass over fill bytes and litter too.
        at++;
      } else if (startsFrame(marker)) {
        return Optional.of(new PictureSize(bytes.getChar(at + 7), bytes.getChar(at + 5)));
      } else if (marker == START_OF_SCAN) {
        break;
      } else {
        at += 2 + bytes.getChar(at + 2);
      }
    }
    return Optional.empty();
  }

  /** TEM, the restarts, SOI and EOI stand alone, without a length. */
  private static boolean opensSegment(int marker) {
    return marker > 0x01 && marker != 0xff && (marker < 0xd0 || marker > 0xd9);
  }

  /** SOF0 to SOF15, among whose codes lie DHT, JPG and DAC. */
  private static boolean startsFrame(int marker) {
    return marker >> 4 == 0xc && marker != 0xc4 && marker != 0xc8 && marker != 0xcc;
  }
}
