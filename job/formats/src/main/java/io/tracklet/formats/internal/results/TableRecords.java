package io.tracklet.formats.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tracklet.formats.internal.files.table.Column;
import io.tracklet.formats.internal.files.table.TableReader;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.draft.Timestamps;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Numerals;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes records of a table's rows. A frame's rows follow each other, as a replay writes them. */
final class TableRecords implements TableReader {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final List<String> OF_FRAME = List.of("camera", "frame", "timestamp", "site");

  private final ResultListener listener;
  private @Nullable ObjectNode frame;
  private String framePlace = "";

  TableRecords(ResultListener listener) {
    this.listener = listener;
  }

  @Override
  public void row(Map<String, Object> cells, String place) throws BadFileException {
    ObjectNode row = NODES.objectNode();
    cells.forEach((name, cell) -> row.set(name, node(cell, ResultKind.typeOf(name))));
    if (row.has("type")) {
      add(row, place);
      return;
    }
    ObjectNode open = frame;
    if (open == null
        || !OF_FRAME.stream().allMatch(name -> row.path(name).equals(open.path(name)))) {
      finish();
      frame = row.deepCopy().retain(OF_FRAME);
      framePlace = place;
    }
    Objects.requireNonNull(frame).withArray("tracks").add(row);
  }

  void finish() throws BadFileException {
    if (frame != null) {
      add(frame, framePlace);
      frame = null;
    }
  }

  private void add(JsonNode record, String place) throws BadFileException {
    try {
      new JsonRecord(record).addTo(listener);
    } catch (BadRowException e) {
      throw new BadFileException(place + ": " + e.getMessage());
    }
  }

  /** A cell that is not of its type stays text, which the record then refuses by name. */
  private static JsonNode node(Object cell, Column.Type type) {
    String text =
        cell instanceof Instant time ? String.valueOf(time.toEpochMilli()) : cell.toString();
    String numeral = type == Column.Type.TEXT ? null : Numerals.standard(text.strip());
    Long whole = numeral == null ? null : Numerals.whole(numeral);
    try {
      if (type == Column.Type.TIME && numeral == null) {
        return NODES.numberNode(Timestamps.fromText(text));
      } else if (type == Column.Type.NUMBER && numeral != null) {
        return NODES.numberNode(Float.parseFloat(numeral));
      }
      return whole == null ? NODES.textNode(text) : NODES.numberNode(whole);
    } catch (Refusal noTime) {
      return NODES.textNode(text);
    }
  }
}
