package io.tracklet.flink.internal.replay;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.assigners.SimpleSplitAssigner;
import org.apache.flink.connector.file.src.reader.BulkFormat;
import org.apache.flink.connector.file.src.util.CheckpointedPosition;
import org.apache.flink.connector.file.src.util.IteratorResultIterator;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Inputs as Flink's file source.
 *
 * <p>Order survives only within a split, so a split is a lane: inputs that one reader takes one
 * after another. Inputs that own their cameras get a lane each. If any input may hold any camera,
 * all share one.
 */
public final class InputSource {
  private InputSource() {}

  public static FileSource<Reading> of(List<Input> inputs) {
    boolean independent = inputs.stream().allMatch(Input::isIndependent);
    Lanes lanes =
        new Lanes(
            independent ? inputs.stream().map(List::of).toList() : List.of(List.copyOf(inputs)));
    Path[] starts = lanes.all().stream().map(lane -> lane.get(0).path()).toArray(Path[]::new);
    return FileSource.forBulkFileFormat(lanes, starts)
        .setFileEnumerator(() -> (paths, parallelism) -> splits(paths))
        .setSplitAssigner(SimpleSplitAssigner::new)
        .build();
  }

  /** A split's id is its lane's index. */
  private static List<FileSourceSplit> splits(Path[] starts) {
    return IntStream.range(0, starts.length)
        .mapToObj(lane -> new FileSourceSplit(Integer.toString(lane), starts[lane], 0, 0, 0, 0))
        .toList();
  }

  public record Lanes(List<List<Input>> all) implements BulkFormat<Reading, FileSourceSplit> {
    @Override
    public Reader<Reading> createReader(Configuration config, FileSourceSplit split) {
      return new Batches(Inputs.open(all.get(Integer.parseInt(split.splitId()))), 0);
    }

    @Override
    public Reader<Reading> restoreReader(Configuration config, FileSourceSplit split) {
      long done =
          split.getReaderPosition().map(CheckpointedPosition::getRecordsAfterOffset).orElse(0L);
      return new Batches(Inputs.open(all.get(Integer.parseInt(split.splitId()))), done);
    }

    @Override
    public boolean isSplittable() {
      return false;
    }

    @Override
    public TypeInformation<Reading> getProducedType() {
      return Types.READING;
    }
  }

  /** Hands readings over in batches of bounded size. Its position is a count of readings. */
  private static final class Batches implements BulkFormat.Reader<Reading> {
    private static final long BATCH_BYTES = 1 << 18;
    private static final long OBJECT_BYTES = 32;

    private final Readings readings;
    private final long doneBefore;
    private long count;

    Batches(Readings readings, long doneBefore) {
      this.readings = readings;
      this.doneBefore = doneBefore;
    }

    @Override
    public BulkFormat.@Nullable RecordIterator<Reading> readBatch() throws IOException {
      List<Reading> batch = new ArrayList<>();
      long bytes = 0;
      while (bytes < BATCH_BYTES) {
        Reading reading = readings.next();
        if (reading == null) {
          break;
        } else if (++count > doneBefore) {
          batch.add(reading);
          bytes += roughSize(reading);
        }
      }
      return batch.isEmpty()
          ? null
          : new IteratorResultIterator<>(
              batch.iterator(), CheckpointedPosition.NO_OFFSET, count - batch.size());
    }

    @Override
    public void close() throws IOException {
      readings.close();
    }

    private static long roughSize(Reading reading) {
      long bytes = 8 * OBJECT_BYTES;
      if (reading instanceof DeadLetter letter) {
        bytes += length(letter.origin().payload());
      } else if (reading instanceof Frame frame) {
        bytes += length(frame.origin().payload()) + length(frame.image());
        Detections detections = frame.detections();
        for (int i = 0; i < detections.size(); i++) {
          float[] embedding = detections.embedding(i);
          bytes += OBJECT_BYTES + (embedding == null ? 0 : (long) Float.BYTES * embedding.length);
          bytes += length(detections.crop(i));
        }
      }
      return bytes;
    }

    private static long length(byte @Nullable [] bytes) {
      return bytes == null ? 0 : bytes.length;
    }
  }
}
