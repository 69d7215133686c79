package io.tracklet.formats.internal.files.avro;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.records.draft.Envelope;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Slice;
import io.tracklet.formats.internal.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.zip.ZipException;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A container file's records. A block that cannot be read is one dead letter. */
final class AvroReadings implements Readings {
  /** A block may hold this many of the largest records. */
  private static final long RECORDS_A_BLOCK = 8;

  private final Path file;
  private final ReadSettings settings;
  private final Slice.Stored stored;
  private final InputStream in;
  private final Envelope envelope;
  private final Header header;
  private final Blocks blocks;
  private final int largestBlock;
  private final Queue<Reading> ready = new ArrayDeque<>();
  private ByteBuffer records = ByteBuffer.allocate(0);
  private long offset;
  private long count;
  private long taken;
  private boolean ended;

  AvroReadings(Slice slice, ReadSettings settings, Envelope envelope) throws IOException {
    this.envelope = envelope;
    file = slice.file();
    this.settings = settings;
    largestBlock = (int) Math.min(1 << 30, RECORDS_A_BLOCK * settings.limits().recordBytes());
    header = Header.of(file);
    stored = slice.open();
    in = slice.from() == 0 ? TextFiles.open(file, stored) : stored;
    try {
      long start = Math.max(slice.from(), header.length());
      in.skipNBytes(start - slice.from());
      blocks = new Blocks(in, start, header.marker(), largestBlock);
    } catch (IOException e) {
      in.close();
      throw TextFiles.explain(file, e);
    }
  }

  @Override
  public @Nullable Reading next() throws IOException {
    while (ready.isEmpty() && !ended) {
      if (taken < count && records.hasRemaining()) {
        String place = place() + ", record " + ++taken;
        if (!settings
            .decoder()
            .decodeNextAvro(header.schema(), records, place, envelope, ready::add)) {
          dropBlock();
        }
      } else if (taken != count || records.hasRemaining()) {
        damaged("it does not hold the " + count + " records that it declares");
        dropBlock();
      } else {
        nextBlock();
      }
    }
    return ready.poll();
  }

  @Override
  public long bytesRead() {
    return stored.taken();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void nextBlock() throws IOException {
    offset = blocks.offset();
    Blocks.Stored block;
    try {
      block = blocks.next();
    } catch (ZipException | EOFException e) {
      damaged("the gzip data is damaged or cut short");
      block = null;
    }
    if (block == null) {
      ended = true;
    } else if (block.tooLong) {
      tooLarge();
    } else if (block.cut) {
      damaged("the file ends inside it");
    } else {
      unpack(block.bytes);
    }
  }

  private void unpack(byte[] block) {
    var packed = new ByteArrayInputStream(block, 0, block.length - Header.MARKER_BYTES);
    try {
      long declared = Header.readLong(packed);
      if (Header.readLong(packed) != packed.available()) {
        damaged("its length is not the one that it declares");
        return;
      }
      byte[] unpacked = header.codec().unpack(packed.readAllBytes(), largestBlock);
      if (unpacked == null) {
        tooLarge();
        return;
      }
      records = ByteBuffer.wrap(unpacked);
      count = declared;
      taken = 0;
    } catch (IOException | RuntimeException e) {
      // All is in memory, so the bytes are at fault, whatever a codec throws.
      damaged("it cannot be unpacked as " + header.codec().title());
    }
  }

  private void dropBlock() {
    records = ByteBuffer.allocate(0);
    taken = count;
  }

  private void damaged(String cause) {
    refuse(Reason.UNREADABLE_RECORD, "the block is damaged: " + cause);
  }

  private void tooLarge() {
    refuse(
        Reason.LIMIT_EXCEEDED,
        "the block has more than %s bytes, which is %s times %s"
            .formatted(largestBlock, RECORDS_A_BLOCK, Limits.RECORD_SIZE.key()));
  }

  private void refuse(Reason reason, String message) {
    ready.add(new DeadLetter(reason, message, null, new Origin(place(), null)));
  }

  private String place() {
    return Locations.show(file) + ", block at byte " + offset;
  }
}
