package io.tracklet.formats.internal.text;

import io.tracklet.core.model.Box;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which column of a MOTChallenge table holds what: by the header's names, or else by position. */
public final class MotColumns {
  private static final int MOST_NAMES = 100_000;

  /** The column of a field that the table lacks. */
  public static final int ABSENT = -1;

  private static final int STANDARD_WIDTH = 10;
  private static final Pattern EMBEDDING =
      Pattern.compile("(e|emb|embedding|f|feat|feature|reid)s?\\d+|embeddings?|features?|\\d{2,}");

  /** The fields, each with its names from the most to the least telling. */
  public enum Field {
    FRAME("frame frameid framenumber framenum frameno frameindex frameidx 0"),
    ID("id trackid objectid targetid identity track 1"),
    LEFT("left bbleft bboxleft x1 xmin bboxx x 2 boxx1 bboxx1"),
    TOP("top bbtop bboxtop y1 ymin bboxy y 3 boxy1 bboxy1"),
    WIDTH("width bbwidth bboxwidth bboxw w 4"),
    HEIGHT("height bbheight bboxheight bboxh h 5"),
    SCORE("score conf confidence confidencescore detscore detconf prob probability 6"),
    RIGHT("right x2 xmax boxx2 bboxx2"),
    BOTTOM("bottom y2 ymax boxy2 bboxy2"),
    CENTRE_X("cx xc xcenter xcentre centerx centrex"),
    CENTRE_Y("cy yc ycenter ycentre centery centrey"),
    LABEL("label classname class cls category classid categoryid"),
    CAMERA("camera cameraid cameraname cam camid");

    private final String names;

    Field(String names) {
      this.names = names;
    }

    private String title() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
  private final List<String> names;
  private final int[] namedEmbedding;

  private MotColumns(List<String> header) {
    names = header.stream().map(MotColumns::normal).toList();
    for (Field field : Field.values()) {
      Arrays.stream(field.names.split(" "))
          .filter(names::contains)
          .findFirst()
          .ifPresent(name -> columns.put(field, names.indexOf(name)));
    }
    namedEmbedding =
        IntStream.range(0, names.size())
            .filter(column -> EMBEDDING.matcher(names.get(column)).matches())
            .toArray();
  }

  /** The columns of a table without a header. */
  public static MotColumns byPosition() {
    return new MotColumns(List.of("0", "1", "2", "3", "4", "5", "6", "7", "8", "9"));
  }

  /** The columns with these names, which may leave {@link #doubt}. */
  public static MotColumns named(List<String> names) {
    return new MotColumns(names);
  }

  /** The table's columns. A header that leaves them in doubt is refused. */
  public static MotColumns of(Table table) throws BadFileException {
    Row header = table.header();
    if (header == null) {
      return byPosition();
    }
    if (header.size() > MOST_NAMES) {
      throw new BadFileException(
          table.file(),
          header.source().line(),
          "the header has " + header.size() + " columns; the limit is " + MOST_NAMES);
    }
    MotColumns found = new MotColumns(header.cells());
    String doubt = found.doubt();
    if (doubt != null) {
      throw new BadFileException(table.file(), header.source().line(), doubt);
    }
    return found;
  }

  /** Whether the row names enough fields to be a header rather than a title. */
  static boolean isHeader(Row row) {
    Row start = row.start();
    MotColumns found = new MotColumns(start.cells());
    int numbers = start.countNumbers();
    return (numbers == 0 && found.columns.size() >= 4)
        || (numbers >= 7 && found.columns.size() == 7 && found.doubt() == null);
  }

  /** The field's column, or {@link #ABSENT}. */
  public int column(Field field) {
    return columns.getOrDefault(field, ABSENT);
  }

  /** The column with the first of these names that the header has, or {@link #ABSENT}. */
  public int column(String... candidates) {
    return Arrays.stream(candidates)
        .mapToInt(name -> names.indexOf(normal(name)))
        .filter(column -> column != ABSENT)
        .findFirst()
        .orElse(ABSENT);
  }

  /** Whether the columns go by their position, for want of names. */
  public boolean isByPosition() {
    return names.get(column(Field.FRAME)).equals("0");
  }

  public boolean has(Field field) {
    return columns.containsKey(field);
  }

  public long frame(Row row) throws BadRowException {
    return row.whole(column(Field.FRAME), "frame");
  }

  /** The box, whether the table gives its size, its corners or its centre. */
  public Box box(Row row) throws BadRowException {
    if (isShifted(row)) {
      throw new BadRowException(
          "the row has "
              + row.size()
              + " cells, as if its numbers had decimal commas; use points, or semicolons between"
              + " cells");
    }
    if (hasCorners()) {
      return new Box(
          value(row, Field.LEFT),
          value(row, Field.TOP),
          minus(row, Field.RIGHT, Field.LEFT, 1),
          minus(row, Field.BOTTOM, Field.TOP, 1));
    }
    boolean centred = hasCentre();
    return new Box(
        centred ? minus(row, Field.CENTRE_X, Field.WIDTH, 0.5) : value(row, Field.LEFT),
        centred ? minus(row, Field.CENTRE_Y, Field.HEIGHT, 0.5) : value(row, Field.TOP),
        value(row, Field.WIDTH),
        value(row, Field.HEIGHT));
  }

  /** The score, which is 1 under a header that has none. */
  public float score(Row row) throws BadRowException {
    return has(Field.SCORE) ? value(row, Field.SCORE) : 1;
  }

  /**
   * The columns of the row's embedding: those named so, and those after the tenth without names.
   */
  public int[] embedding(Row row) {
    int unnamed = namedEmbedding.length > 0 ? names.size() : Math.max(names.size(), STANDARD_WIDTH);
    if (namedEmbedding.length == 0 && row.size() <= unnamed) {
      return namedEmbedding;
    }
    int[] all =
        IntStream.concat(Arrays.stream(namedEmbedding), IntStream.range(unnamed, row.size()))
            .toArray();
    return Arrays.stream(all).allMatch(row::isEmpty) ? new int[0] : all;
  }

  public boolean hasEmbedding() {
    return namedEmbedding.length > 0;
  }

  /** Why the columns cannot be read as detections, or null if they can. */
  public @Nullable String doubt() {
    for (Map.Entry<Field, Integer> entry : columns.entrySet()) {
      String name = names.get(entry.getValue());
      // MOTChallenge's own last columns are x, y and z, whatever the box's are called.
      if (names.lastIndexOf(name) != entry.getValue() && !name.equals("x") && !name.equals("y")) {
        return "the header has two columns named " + name + "; remove or rename one";
      }
    }
    boolean sized = has(Field.WIDTH) && has(Field.HEIGHT) && (hasCentre() || hasTopLeft());
    if (has(Field.FRAME) && (sized || hasCorners())) {
      return null;
    }
    return "the header names no "
        + (has(Field.FRAME) ? "whole box" : "frame column")
        + "; it needs frame, and left, top, width, height or x1, y1, x2, y2";
  }

  private boolean hasTopLeft() {
    return has(Field.LEFT) && has(Field.TOP);
  }

  /** Corners win, since a width and height beside them are often the image's. */
  private boolean hasCorners() {
    return hasTopLeft() && has(Field.RIGHT) && has(Field.BOTTOM);
  }

  /** A bare x beside a centre is the world coordinate, not the left edge. */
  private boolean hasCentre() {
    return has(Field.CENTRE_X)
        && has(Field.CENTRE_Y)
        && (!hasTopLeft() || names.get(column(Field.LEFT)).equals("x"));
  }

  /** Decimal commas between commas push cells to the right, where they pass for an embedding. */
  private boolean isShifted(Row row) {
    int size = row.size();
    if (size <= Math.max(names.size(), STANDARD_WIDTH) || size > 15 || areUnused(row, 7)) {
      return false;
    }
    return areUnused(row, size - 3) || (size <= 12 && row.source().text().indexOf('.') < 0);
  }

  private static boolean areUnused(Row row, int first) {
    return IntStream.range(first, first + 3).allMatch(column -> row.text(column).startsWith("-1"));
  }

  private float value(Row row, Field field) throws BadRowException {
    return row.single(column(field), field.title());
  }

  /** In decimal, so that corners give the very width that the file would otherwise have held. */
  private float minus(Row row, Field from, Field less, double share) throws BadRowException {
    double a = row.number(column(from), from.title());
    double b = share * row.number(column(less), less.title());
    return Double.isFinite(a - b)
        ? Float.parseFloat(BigDecimal.valueOf(a).subtract(BigDecimal.valueOf(b)).toString())
        : (float) (a - b);
  }

  /** Drops case, punctuation and a unit in brackets. */
  private static String normal(String name) {
    String bare = name.toLowerCase(Locale.ROOT).replaceFirst("(?<=.)[(\\[][^(\\[]*$", "");
    return bare.startsWith("-") ? bare : bare.replaceAll("[^a-z0-9]", "");
  }
}
