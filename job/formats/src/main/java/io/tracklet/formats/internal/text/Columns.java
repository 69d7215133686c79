package io.tracklet.formats.internal.text;

import io.tracklet.core.model.Box;
import io.tracklet.formats.internal.fields.BoxOrder;
import io.tracklet.formats.internal.fields.BoxShape;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Meaning;
import io.tracklet.formats.internal.fields.Names;
import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.fields.Vocabulary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column of a table holds what: by the header's names, or else by MOTChallenge's order. */
public final class Columns {
  /** The column of a field that the table lacks. */
  public static final int ABSENT = -1;

  private static final int MOST_NAMES = 100_000;
  private static final int STANDARD_WIDTH = 10;
  private static final List<String> POSITIONS =
      List.of("0", "1", "2", "3", "4", "5", "6", "7", "8", "9");
  private static final List<String> AT_POSITIONS =
      List.of("frame", "id", "left", "top", "width", "height", "score");

  /** KITTI's tracking labels, with nameless columns for what is not in the picture. */
  private static final List<String> KITTI =
      List.of("frame,id,label,,,,x1,y1,x2,y2,,,,,,,,score".split(",", -1));

  private static final Pattern EMBEDDING =
      Pattern.compile("(e|emb|embedding|f|feat|feature|reid)s?\\d+|features?|\\d{2,}");

  private final List<String> header;
  private final List<String> names;
  private final Vocabulary vocabulary;
  private final boolean byPosition;
  private final @Nullable Meaning[] found = new Meaning[Field.values().length];
  private final int[] columns = new int[found.length];
  private final int[] labels;
  private final int[] namedEmbedding;
  private final @Nullable BoxShape shape;
  private final BoxCells boxes;

  public Columns(List<String> header, Vocabulary vocabulary) {
    this.header = header;
    this.vocabulary = vocabulary;
    names = header.stream().map(Names::normal).toList();
    byPosition = names.containsAll(POSITIONS.subList(0, 6)) && !names.contains("frame");
    Arrays.fill(columns, ABSENT);
    boolean hasOwnLeft = header.contains(Field.LEFT.title()) || byPosition;
    List<Integer> known =
        IntStream.range(0, header.size())
            .boxed()
            .filter(column -> meaning(column) != null)
            .sorted(
                Comparator.comparing(
                        (Integer column) -> !hasOwnLeft && known(column).mayBeOfImage())
                    .thenComparingInt(column -> known(column).rank()))
            .toList();
    for (int column : known) {
      Meaning meaning = known(column);
      if (!has(meaning.field())) {
        found[meaning.field().index()] = meaning;
        columns[meaning.field().index()] = column;
      }
    }
    labels =
        known.stream()
            .filter(column -> known(column).field() == Field.LABEL)
            .mapToInt(Integer::intValue)
            .toArray();
    namedEmbedding =
        IntStream.range(0, names.size())
            .filter(
                column ->
                    column == column(Field.EMBEDDING)
                        || (!isMapped(Field.EMBEDDING)
                            && EMBEDDING.matcher(names.get(column)).matches()))
            .toArray();
    BoxShape named = isMapped(Field.BOX) ? null : BoxShape.of(found, vocabulary);
    BoxOrder order = vocabulary.order();
    shape = byPosition && order != null ? BoxShape.SIZE.as(order) : named;
    int width = Math.max(names.size(), STANDARD_WIDTH);
    boxes = new BoxCells(columns, width, shape, order(), BoxShape.angle(found), vocabulary);
  }

  /** The columns of a table without a header. */
  public static Columns byPosition(Vocabulary vocabulary) {
    return new Columns(POSITIONS, vocabulary);
  }

  /** The columns of labels or results. A header that leaves them in doubt is refused. */
  public static Columns of(Table table) throws BadFileException {
    Columns columns = of(table, Vocabulary.DEFAULT);
    if (!columns.has(Field.FRAME)) {
      throw new BadFileException(table.file(), "the header names no frame column");
    }
    return columns;
  }

  /** The same for detections. */
  public static Columns of(Table table, Vocabulary vocabulary) throws BadFileException {
    Row header = table.header();
    Row first = table.first();
    if (header == null) {
      boolean isKitti =
          first != null
              && first.size() >= KITTI.size() - 1
              && first.size() <= KITTI.size()
              && first.text(2).matches("[A-Za-z_]{2,}")
              && first.countNumbers() == first.size() - 1;
      return first != null && isKitti
          ? new Columns(KITTI.subList(0, first.size()), vocabulary)
          : byPosition(vocabulary);
    } else if (header.size() > MOST_NAMES) {
      throw new BadFileException(
          table.file(),
          header.source().line(),
          "the header has " + header.size() + " columns; the limit is " + MOST_NAMES);
    }
    Columns columns = new Columns(header.cells(), vocabulary);
    String doubt = columns.doubt();
    if (doubt != null) {
      throw new BadFileException(table.file(), header.source().line(), doubt);
    }
    return columns;
  }

  /** Whether the row names enough fields to be a header rather than a title. */
  static boolean isHeader(Row row) {
    Row start = row.start();
    Columns columns = new Columns(start.cells(), Vocabulary.DEFAULT);
    int numbers = start.countNumbers();
    long fields =
        Stream.of(Field.values())
            .filter(
                field ->
                    columns.has(field)
                        && (field.isOfDetection() || field.compareTo(Field.TIMESTAMP) <= 0))
            .count();
    return (numbers == 0 && (fields >= 4 || (columns.has(Field.BOX) && columns.has(Field.FRAME))))
        || (numbers >= 7 && columns.byPosition && columns.has(Field.SCORE));
  }

  /** The field's column, or {@link #ABSENT}. */
  public int column(Field field) {
    return columns[field.index()];
  }

  /** The column with the first of these names that the header has, or {@link #ABSENT}. */
  public int column(String... candidates) {
    return Arrays.stream(candidates)
        .mapToInt(name -> names.indexOf(Names.normal(name)))
        .filter(column -> column != ABSENT)
        .findFirst()
        .orElse(ABSENT);
  }

  /** Whether the columns go by their position, for want of names. */
  public boolean isByPosition() {
    return byPosition;
  }

  public boolean has(Field field) {
    return column(field) != ABSENT;
  }

  public boolean hasEmbedding() {
    return namedEmbedding.length > 0;
  }

  /** Whether the box is x, y, width and height, as Roboflow names a centre and others a corner. */
  public boolean mayBeCentred() {
    return BoxShape.SIZE.equals(shape)
        && vocabulary.order() == null
        && names.get(column(Field.LEFT)).equals("x")
        && names.get(column(Field.WIDTH)).equals("width");
  }

  public TimestampUnit timeUnit() {
    Meaning time = found[Field.TIMESTAMP.index()];
    return time == null ? TimestampUnit.AUTO : vocabulary.unit(time);
  }

  public long frame(Row row) throws BadRowException {
    return row.whole(column(Field.FRAME), "frame");
  }

  /** The upright box, whether the table gives its size, its corners or its centre. */
  public Box box(Row row) throws BadRowException {
    return boxes.read(row);
  }

  /** The score, which is 1 under a header that has none. */
  public float score(Row row) throws BadRowException {
    return has(Field.SCORE) ? row.single(column(Field.SCORE), Field.SCORE.title()) : 1;
  }

  /** The column of the row's label. A class's name wins over its number. */
  public int label(Row row) {
    if (labels.length > 1 && !known(labels[0]).isSure()) {
      for (int column : labels) {
        if (!row.isEmpty(column) && Numerals.standard(row.text(column)) == null) {
          return column;
        }
      }
    }
    return column(Field.LABEL);
  }

  /**
   * The columns of the row's embedding: those named so, and those after the tenth without names.
   */
  public int[] embedding(Row row) {
    int unnamed = hasEmbedding() ? names.size() : Math.max(names.size(), STANDARD_WIDTH);
    // Where the box is not MOTChallenge's, the later columns are not either.
    if ((!hasEmbedding() && row.size() <= unnamed)
        || (byPosition && !BoxShape.SIZE.equals(shape))) {
      return hasEmbedding() ? namedEmbedding : new int[0];
    }
    int[] all =
        IntStream.concat(Arrays.stream(namedEmbedding), IntStream.range(unnamed, row.size()))
            .toArray();
    return Arrays.stream(all).allMatch(row::isEmpty) ? new int[0] : all;
  }

  /** In a table without scores, the name of the row's number that is likeliest to be one. */
  public @Nullable String unread(Row row) {
    String likeliest = null;
    int most = 0;
    for (int column = 0;
        !has(Field.SCORE) && !byPosition && column < Math.min(names.size(), 100);
        column++) {
      String numeral =
          meaning(column) == null && !EMBEDDING.matcher(names.get(column)).matches()
              ? Numerals.standard(row.text(column))
              : null;
      int mark =
          numeral == null
              ? 0
              : Names.likenessToScore(header.get(column), Double.parseDouble(numeral));
      likeliest = mark > most ? header.get(column) : likeliest;
      most = Math.max(mark, most);
    }
    return likeliest;
  }

  /** Why the columns cannot be read as detections, or null if they can. */
  public @Nullable String doubt() {
    for (int column : columns) {
      String name = column == ABSENT ? "x" : names.get(column);
      // MOTChallenge's own last columns are x, y and z, whatever the box's are called.
      if (!name.equals("x")
          && !name.equals("y")
          && names.lastIndexOf(name) != names.indexOf(name)) {
        return "the header has two columns named " + name + "; remove or rename one";
      }
    }
    boolean inTime = has(Field.FRAME) || has(Field.TIMESTAMP);
    if (inTime && (shape != null || has(Field.BOX))) {
      return null;
    }
    return "the header names no "
        + (inTime ? "whole box" : "frame column")
        + "; it needs frame, and left, top, width, height or x1, y1, x2, y2, unless "
        + Vocabulary.FIELDS
        + "* name others";
  }

  private @Nullable Meaning meaning(int column) {
    int position = byPosition ? POSITIONS.indexOf(names.get(column)) : -1;
    return position >= 0 && position < AT_POSITIONS.size()
        ? Names.of(AT_POSITIONS.get(position))
        : vocabulary.ofColumn(header.get(column));
  }

  private Meaning known(int column) {
    return Objects.requireNonNull(meaning(column));
  }

  private boolean isMapped(Field field) {
    return has(field) && known(column(field)).isMapped();
  }

  /** Of the numbers in a box's one cell. COCO's format says what its bbox is. */
  private @Nullable BoxOrder order() {
    Meaning box = found[Field.BOX.index()];
    BoxOrder stated = box == null || box.order() == null ? vocabulary.order() : box.order();
    return stated == null && names.contains("imageid") ? BoxOrder.LTWH : stated;
  }
}
