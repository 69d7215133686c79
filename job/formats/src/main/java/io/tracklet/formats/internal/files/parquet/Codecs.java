package io.tracklet.formats.internal.files.parquet;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Factory;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Parquet's own codecs are Hadoop's. These are the libraries that Kafka's client brings anyway. */
final class Codecs implements CompressionCodecFactory {
  static final Set<CompressionCodecName> KNOWN =
      EnumSet.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.GZIP,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4_RAW);

  static final int LARGEST_PAGE = 256 << 20;

  /** A page that says it is larger. */
  static final class TooLarge extends IOException {
    private static final long serialVersionUID = 1;
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return new BytesInputCompressor() {
      @Override
      public BytesInput compress(BytesInput page) throws IOException {
        return BytesInput.from(Snappy.compress(bytesOf(page)));
      }

      @Override
      public CompressionCodecName getCodecName() {
        return CompressionCodecName.SNAPPY;
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        return BytesInput.from(unpack(codec, bytesOf(page), size));
      }

      @Override
      public void decompress(ByteBuffer page, int packedSize, ByteBuffer into, int size)
          throws IOException {
        byte[] packed = new byte[packedSize];
        page.get(packed);
        into.put(unpack(codec, packed, size));
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public void release() {}

  private static byte[] bytesOf(BytesInput page) throws IOException {
    return page.toInputStream().readAllBytes();
  }

  private static byte[] unpack(CompressionCodecName codec, byte[] packed, int size)
      throws IOException {
    if (size > LARGEST_PAGE) {
      throw new TooLarge();
    } else if (size == 0) {
      return new byte[0];
    }
    byte[] page =
        switch (codec) {
          // Snappy writes as much as the page says, whatever room there is.
          case SNAPPY ->
              Snappy.uncompressedLength(packed) == size ? Snappy.uncompress(packed) : new byte[0];
          case ZSTD -> Zstd.decompress(packed, size);
          case LZ4_RAW -> LZ4Factory.safeInstance().safeDecompressor().decompress(packed, size);
          case GZIP -> {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
              yield in.readNBytes(size + 1);
            }
          }
          default -> packed;
        };
    if (page.length != size) {
      throw new IOException("A page does not have the size that it declares");
    }
    return page;
  }
}
