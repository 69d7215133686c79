package io.tracklet.lab.internal.evaluation;

import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.Table;
import io.tracklet.lab.internal.evaluation.Entry.Role;
import java.util.Set;

/**
 * Which labels count, by MOTChallenge's rules. After the box come {@code counted, class,
 * visibility}, or in MOT15 {@code counted, x, y, z}, which has no class.
 */
final class LabelRules {
  private static final long NO_CLASS = -1;
  private static final long PEDESTRIAN = 1;
  private static final long LAST_CLASS = 13;

  /** A person on a vehicle, a static person, a distractor and a reflection. */
  private static final Set<Long> DISTRACTORS = Set.of(2L, 7L, 8L, 12L);

  private final int countedColumn;
  private final int classColumn;
  private final boolean classIsNamed;

  LabelRules(Table table, Columns columns) throws BadFileException {
    int flag = columns.column("counted", "consider", "flag", "mark", "active", "not_ignored");
    countedColumn = flag == Columns.ABSENT ? columns.column(Field.SCORE) : flag;
    classIsNamed = columns.has(Field.LABEL);
    classColumn = classIsNamed ? columns.column(Field.LABEL) : columns.column("7");
    Row header = table.header();
    if (header != null && header.size() == 9 && classColumn == Columns.ABSENT) {
      throw new BadFileException(
          table.file(),
          header.source().line(),
          "labels of nine columns hold a class, but the header has no column named class");
    }
  }

  Role roleOf(Row row, Row first) throws BadRowException {
    if (hasClass(row) != hasClass(first)) {
      throw new BadRowException(
          "the row has " + row.size() + " cells, but the first row has " + first.size());
    }
    long kind = hasClass(row) ? row.whole(classColumn, "class") : NO_CLASS;
    if (kind != NO_CLASS && (kind < PEDESTRIAN || kind > LAST_CLASS)) {
      throw new BadRowException(
          "class", row.text(classColumn), "it must be 1 (a pedestrian) to 13, or -1 for none");
    }
    if (DISTRACTORS.contains(kind)) {
      return Role.DISTRACTOR;
    }
    boolean counted =
        row.text(countedColumn).isEmpty() || row.number(countedColumn, "counted") != 0;
    return counted && (kind == PEDESTRIAN || kind == NO_CLASS) ? Role.COUNTED : Role.IGNORED;
  }

  private boolean hasClass(Row row) {
    return classIsNamed || (classColumn != Columns.ABSENT && (row.size() == 8 || row.size() == 9));
  }
}
