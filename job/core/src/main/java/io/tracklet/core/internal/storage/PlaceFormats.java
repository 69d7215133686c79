package io.tracklet.core.internal.storage;

import static io.tracklet.core.internal.storage.Fields.readLongCount;
import static io.tracklet.core.internal.storage.Fields.readOptionalText;
import static io.tracklet.core.internal.storage.Fields.readText;
import static io.tracklet.core.internal.storage.Fields.writeCount;
import static io.tracklet.core.internal.storage.Fields.writeCounts;
import static io.tracklet.core.internal.storage.Fields.writeText;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.PlaceEvent;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The formats of what places give, as it travels between tasks. */
public final class PlaceFormats {
  public static final Format<PlaceEvent> EVENT =
      new Format<>("place-event", 1, PlaceFormats::writeEvent, (in, version) -> readEvent(in));
  public static final Format<Count> COUNT =
      new Format<>("count", 1, PlaceFormats::writeRow, (in, version) -> readRow(in));

  private PlaceFormats() {}

  private static void writeEvent(PlaceEvent event, DataOutput out) throws IOException {
    writeText(event.camera(), out);
    writeText(event.site(), out);
    writeWhole(event.frame(), out);
    writeCount(event.timestamp(), out);
    writeText(event.place(), out);
    writeText(event.type().name(), out);
    writeCount(event.id(), out);
    writeText(event.label(), out);
    writeCount(event.at(), out);
    out.writeFloat(event.x());
    out.writeFloat(event.y());
    writeText(event.direction() == null ? "" : event.direction().name(), out);
    writeWhole(event.dwellMillis(), out);
    writeNumber(event.speed(), out);
  }

  private static PlaceEvent readEvent(DataInput in) throws IOException {
    return new PlaceEvent(
        readOptionalText(in),
        readOptionalText(in),
        readWhole(in),
        readLongCount(in),
        readText(in),
        PlaceEvent.Type.valueOf(readText(in)),
        readLongCount(in),
        readOptionalText(in),
        readLongCount(in),
        in.readFloat(),
        in.readFloat(),
        direction(readText(in)),
        readWhole(in),
        readNumber(in));
  }

  private static void writeRow(Count count, DataOutput out) throws IOException {
    writeText(count.camera(), out);
    writeText(count.site(), out);
    writeText(count.place(), out);
    writeText(count.label(), out);
    writeCounts(out, count.start(), count.end(), count.in(), count.out());
    writeNumber(count.meanOccupancy(), out);
    writeWhole(count.peakOccupancy(), out);
    writeWhole(count.meanDwellMillis(), out);
  }

  private static Count readRow(DataInput in) throws IOException {
    return new Count(
        readOptionalText(in),
        readOptionalText(in),
        readText(in),
        readOptionalText(in),
        readLongCount(in),
        readLongCount(in),
        readLongCount(in),
        readLongCount(in),
        readNumber(in),
        readWhole(in),
        readWhole(in));
  }

  private static PlaceEvent.@Nullable Direction direction(String name) {
    return name.isEmpty() ? null : PlaceEvent.Direction.valueOf(name);
  }

  private static void writeWhole(@Nullable Long value, DataOutput out) throws IOException {
    writeCount(value == null ? 0 : value + 1, out);
  }

  private static @Nullable Long readWhole(DataInput in) throws IOException {
    long value = readLongCount(in);
    return value == 0 ? null : Long.valueOf(value - 1);
  }

  private static void writeNumber(@Nullable Float value, DataOutput out) throws IOException {
    out.writeFloat(value == null ? Float.NaN : value);
  }

  private static @Nullable Float readNumber(DataInput in) throws IOException {
    float value = in.readFloat();
    return Float.isNaN(value) ? null : Float.valueOf(value);
  }
}
