package io.tracklet.formats.internal.results;

import static io.tracklet.formats.internal.files.table.Column.Type.NUMBER;
import static io.tracklet.formats.internal.files.table.Column.Type.TEXT;
import static io.tracklet.formats.internal.files.table.Column.Type.TIME;
import static io.tracklet.formats.internal.files.table.Column.Type.WHOLE;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.files.table.Column;
import io.tracklet.formats.internal.files.table.TableWriter;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A kind of result: where it goes, and what it is as a record and as rows of a table. */
public record ResultKind<T>(
    Subfolder folder, Schema schema, EncoderOf<T> encoders, List<Column> columns, RowsOf<T> rows)
    implements Serializable {

  /** One of {@link Encoders}' methods. */
  public interface EncoderOf<T> extends Serializable {
    Encoder<T> in(Encoding encoding);
  }

  /** Writes a record as rows. */
  public interface RowsOf<T> extends Serializable {
    void write(T record, TableWriter table) throws IOException;
  }

  public static final ResultKind<TrackedFrame> TRACKS =
      new ResultKind<>(
          Subfolder.TRACKS,
          io.tracklet.schemas.Tracks.getClassSchema(),
          Encoders::tracks,
          columns("camera frame timestamp id left top width height score label detection kind"),
          ResultKind::tracks);

  public static final ResultKind<TrackEvent> EVENTS =
      new ResultKind<>(
          Subfolder.EVENTS,
          io.tracklet.schemas.TrackEvent.getClassSchema(),
          Encoders::events,
          columns("camera frame timestamp id type label left top width height started reason"),
          ResultKind::event);

  public static final ResultKind<IdentifiedFrame> IDENTITIES =
      new ResultKind<>(
          Subfolder.IDENTITIES,
          io.tracklet.schemas.Identities.getClassSchema(),
          Encoders::identities,
          columns("camera frame timestamp id site globalId x y"),
          ResultKind::identities);

  public static final ResultKind<PlaceEvent> PLACE_EVENTS =
      new ResultKind<>(
          Subfolder.PLACE_EVENTS,
          io.tracklet.schemas.PlaceEvent.getClassSchema(),
          Encoders::placeEvents,
          columns(
              "camera site frame timestamp place type id label at x y direction dwellMillis speed"),
          ResultKind::placeEvent);

  public static final ResultKind<Count> COUNTS =
      new ResultKind<>(
          Subfolder.COUNTS,
          io.tracklet.schemas.Count.getClassSchema(),
          Encoders::counts,
          columns(
              "camera site place label start end in out meanOccupancy peakOccupancy meanDwellMillis"),
          ResultKind::count);

  /** These are always JSON lines, so they have no rows. */
  public static final ResultKind<DeadLetter> DEAD_LETTERS =
      new ResultKind<>(
          Subfolder.DEAD_LETTERS,
          io.tracklet.schemas.DeadLetter.getClassSchema(),
          Encoders::deadLetters,
          List.of(),
          (letter, table) -> {});

  /** A name has one type in every table. */
  static Column.Type typeOf(String name) {
    return switch (name) {
      case "frame",
          "id",
          "detection",
          "globalId",
          "in",
          "out",
          "dwellMillis",
          "peakOccupancy",
          "meanDwellMillis" ->
          WHOLE;
      case "left", "top", "width", "height", "score", "x", "y", "speed", "meanOccupancy" -> NUMBER;
      case "timestamp", "started", "at", "start", "end" -> TIME;
      default -> TEXT;
    };
  }

  private static List<Column> columns(String names) {
    return Stream.of(names.split(" ")).map(name -> new Column(name, typeOf(name))).toList();
  }

  private static void tracks(TrackedFrame frame, TableWriter table) throws IOException {
    for (TrackedBox track : frame.tracks()) {
      Box box = track.box();
      Long detection =
          track.detection() == TrackedBox.NO_DETECTION ? null : Long.valueOf(track.detection());
      write(
          table,
          frame.camera(),
          frame.frame(),
          frame.timestamp(),
          track.id(),
          box.left(),
          box.top(),
          box.width(),
          box.height(),
          track.score(),
          track.label(),
          detection,
          track.kind().name());
    }
  }

  private static void event(TrackEvent event, TableWriter table) throws IOException {
    Box box = event.box();
    String reason = event.reason() == null ? null : event.reason().name();
    write(
        table,
        event.camera(),
        event.frame(),
        event.timestamp(),
        event.id(),
        event.type().name(),
        event.label(),
        box.left(),
        box.top(),
        box.width(),
        box.height(),
        event.started(),
        reason);
  }

  private static void identities(IdentifiedFrame frame, TableWriter table) throws IOException {
    for (IdentifiedFrame.Identity track : frame.tracks()) {
      write(
          table,
          frame.camera(),
          frame.frame(),
          frame.timestamp(),
          track.id(),
          frame.site(),
          track.globalId(),
          track.x(),
          track.y());
    }
  }

  private static void placeEvent(PlaceEvent event, TableWriter table) throws IOException {
    String direction = event.direction() == null ? null : event.direction().name();
    write(
        table,
        event.camera(),
        event.site(),
        event.frame(),
        event.timestamp(),
        event.place(),
        event.type().name(),
        event.id(),
        event.label(),
        event.at(),
        event.x(),
        event.y(),
        direction,
        event.dwellMillis(),
        event.speed());
  }

  private static void count(Count count, TableWriter table) throws IOException {
    write(
        table,
        count.camera(),
        count.site(),
        count.place(),
        count.label(),
        count.start(),
        count.end(),
        count.in(),
        count.out(),
        count.meanOccupancy(),
        count.peakOccupancy(),
        count.meanDwellMillis());
  }

  private static void write(TableWriter table, @Nullable Object... cells) throws IOException {
    table.write(cells);
  }
}
