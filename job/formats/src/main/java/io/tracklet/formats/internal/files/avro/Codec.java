package io.tracklet.formats.internal.files.avro;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/** How blocks are packed. Avro's own codecs would unpack a block of any size. */
enum Codec {
  NULL,
  DEFLATE,
  SNAPPY,
  BZIP2,
  ZSTANDARD;

  /** The name in a file's header. */
  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The block's records, or null if they take more than {@code most} bytes. */
  byte @Nullable [] unpack(byte[] block, int most) throws IOException {
    InputStream packed = new ByteArrayInputStream(block);
    return switch (this) {
      case NULL -> block;
      case DEFLATE -> inflate(packed, most);
      case SNAPPY -> unsnap(block, most);
      case BZIP2 -> drain(new BZip2CompressorInputStream(packed), most);
      case ZSTANDARD -> drain(new ZstdInputStreamNoFinalizer(packed), most);
    };
  }

  private static byte @Nullable [] inflate(InputStream packed, int most) throws IOException {
    Inflater raw = new Inflater(true);
    try {
      return drain(new InflaterInputStream(packed, raw), most);
    } finally {
      raw.end();
    }
  }

  /** Avro puts the checksum of the unpacked bytes after the packed ones. */
  private static byte @Nullable [] unsnap(byte[] block, int most) throws IOException {
    int length = block.length - Integer.BYTES;
    if (length < 1) {
      throw new IOException("The block is empty");
    }
    int size = Snappy.uncompressedLength(block, 0, length);
    if (size < 0 || size > most) {
      return null;
    }
    byte[] records = new byte[size];
    Snappy.uncompress(block, 0, length, records, 0);
    CRC32 sum = new CRC32();
    sum.update(records);
    if ((int) sum.getValue() != ByteBuffer.wrap(block).getInt(length)) {
      throw new IOException("The checksum is wrong");
    }
    return records;
  }

  private static byte @Nullable [] drain(InputStream in, int most) throws IOException {
    try (in) {
      byte[] records = in.readNBytes(most);
      return in.read() < 0 ? records : null;
    }
  }
}
