package io.tracklet.flink.internal.replay;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.replay.Shares.Task;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.TimeKey;
import io.tracklet.formats.internal.files.table.TableInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.flink.api.common.typeinfo.BasicTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.api.java.typeutils.TupleTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * An archive's readings, from parallel readers. A batch job sorts a camera's frames by their
 * records' timestamps, so each frame is stamped with its place in the archive, or with its time.
 *
 * <pre>
 * records ─────────────────────────────┬─ readings
 * rows ─ keyBy(camera) ─ sort ─ frames ┘
 * </pre>
 */
final class ArchiveStream {
  private static final TypeInformation<Tuple3<Reading, Integer, Long>> FRAGMENT =
      new TupleTypeInfo<>(Types.READING, BasicTypeInfo.INT_TYPE_INFO, BasicTypeInfo.LONG_TYPE_INFO);

  private ArchiveStream() {}

  static DataStream<Reading> of(
      StreamExecutionEnvironment env, List<Input> inputs, int readers, boolean sort)
      throws IOException {
    Shares shares = new Shares(inputs, readers);
    Map<Integer, TableInput> tables = new HashMap<>();
    Map<Integer, Long> firstPlaces = new HashMap<>();
    for (Task task : shares.tasks()) {
      if (inputs.get(task.input()) instanceof TableInput table) {
        tables.put(task.input(), table);
        firstPlaces.putIfAbsent(task.input(), task.firstPlace());
      }
    }
    Predicate<Task> ofRows = task -> tables.containsKey(task.input());
    List<DataStream<Reading>> streams = new ArrayList<>();
    if (tables.size() < inputs.size()) {
      ReadParts.Stamper<Reading> stamper = (reading, input, place) -> stamped(reading, place, sort);
      streams.add(read(env, "records", shares.divide(ofRows.negate()), Types.READING, stamper));
    }
    if (!tables.isEmpty()) {
      ReadParts.Stamper<Tuple3<Reading, Integer, Long>> stamper =
          (reading, input, place) ->
              new StreamRecord<>(
                  Tuple3.of(reading, input, place),
                  reading instanceof Frame fragment
                      ? Objects.requireNonNull(tables.get(input)).keyOf(fragment)
                      : place);
      streams.add(
          read(env, "rows", shares.divide(ofRows), FRAGMENT, stamper)
              .keyBy(
                  row -> row.f0 instanceof Frame fragment ? fragment.camera() : "",
                  BasicTypeInfo.STRING_TYPE_INFO)
              .transform("assemble", Types.READING, new AssembleFrames(tables, firstPlaces, sort))
              .setParallelism(readers));
    }
    return streams.stream().reduce(DataStream::union).orElseThrow();
  }

  static StreamRecord<Reading> stamped(Reading reading, long place, boolean sort) {
    return new StreamRecord<>(
        reading,
        sort && reading instanceof Frame frame
            ? TimeKey.of(frame.timestamp(), frame.number())
            : place);
  }

  private static <T> DataStream<T> read(
      StreamExecutionEnvironment env,
      String name,
      List<List<Task>> shares,
      TypeInformation<T> type,
      ReadParts.Stamper<T> stamper) {
    return env.fromSequence(0, 0)
        .setParallelism(shares.size())
        .name("archive")
        .transform(name, type, new ReadParts<>(shares, stamper))
        .setParallelism(shares.size());
  }
}
