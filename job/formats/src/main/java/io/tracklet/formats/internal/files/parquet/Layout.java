package io.tracklet.formats.internal.files.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Names;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.files.table.UnreadColumns;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Columns;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which of a file's columns hold the detections.
 *
 * @param leaves the columns that are read
 * @param constants the cells that follow theirs in every row, from the folders' names
 * @param listsBoxes whether a row is a frame with a list of boxes, and not one box
 * @param unread a column of floats that is not read, and could be a score
 */
record Layout(
    List<Leaf> leaves,
    List<String> constants,
    Columns columns,
    boolean listsBoxes,
    @Nullable String unread) {
  private static final Pattern PARTITION = Pattern.compile("(?s)([^=]+)=(.*)");
  private static final Pattern SCATTERED =
      Pattern.compile("(part[-._]|data_)\\d+\\b.*|\\p{XDigit}{32}-\\d+\\..*");

  /** What other programs call the files of a partition. */
  private static final Pattern NAMELESS =
      Pattern.compile("(data|part|\\d+|[\\p{XDigit}-]{32,}.*)\\..*");

  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  /** Whether it has a name that Spark, DuckDB, Dask or Arrow gives to the files of one table. */
  static boolean isScattered(Path file) {
    return SCATTERED.matcher(file.getName()).matches();
  }

  /** Tries a row as a box, then as lists side by side, and then as each list of structs. */
  static Layout of(Path file, List<Leaf> all, boolean embeddings, Vocabulary vocabulary)
      throws BadFileException {
    Layout flat = of(file, all, null, embeddings, vocabulary);
    String doubt = flat.columns.doubt();
    if (doubt == null) {
      return flat;
    }
    return all.stream()
        .map(Leaf::structList)
        .distinct()
        .map(list -> of(file, all, list, embeddings, vocabulary))
        .filter(layout -> layout.columns.doubt() == null)
        .findFirst()
        .orElseThrow(() -> new BadFileException(file, doubt.replace("the header", "its schema")));
  }

  private static Layout of(
      Path file,
      List<Leaf> all,
      @Nullable List<String> boxes,
      boolean embeddings,
      Vocabulary vocabulary) {
    String unread = null;
    List<Leaf> leaves = new ArrayList<>();
    List<String> names = new ArrayList<>();
    // A box's own width or id wins over the frame's.
    Set<String> ofBoxes = new HashSet<>();
    all.stream().filter(leaf -> isInBox(leaf, boxes)).forEach(leaf -> ofBoxes.add(name(leaf)));
    for (Leaf leaf : all) {
      String name = name(leaf);
      boolean inBox = isInBox(leaf, boxes);
      if ((inBox || (leaf.structList().isEmpty() && !ofBoxes.contains(name)))
          && isWanted(
              name, leaf.depth() - (inBox ? 1 : 0), boxes != null, embeddings, vocabulary)) {
        leaves.add(leaf);
        names.add(name);
      } else if (inBox == (boxes != null)
          && leaf.isFloat()
          && leaf.depth() == (inBox ? 1 : 0)
          && Names.likenessToScore(name, 0) > 0) {
        unread = name;
      }
    }
    List<String> constants = new ArrayList<>();
    Columns own = new Columns(List.copyOf(names), vocabulary);
    folders(file, vocabulary)
        .forEach(
            (name, value) -> {
              Columns one = new Columns(List.of(name), vocabulary);
              if (Stream.of(Field.CAMERA, Field.LABEL, Field.FRAME)
                  .anyMatch(field -> one.has(field) && !own.has(field))) {
                names.add(name);
                constants.add(value);
              }
            });
    return new Layout(leaves, constants, new Columns(names, vocabulary), boxes != null, unread);
  }

  private static boolean isInBox(Leaf leaf, @Nullable List<String> boxes) {
    return leaf.depth() > 0 && leaf.structList().equals(boxes) && !name(leaf).equals("warp");
  }

  private static boolean isWanted(
      String name, int depth, boolean inFrame, boolean embeddings, Vocabulary vocabulary) {
    Columns one = new Columns(List.of(name), vocabulary);
    if (one.hasEmbedding()) {
      return embeddings && depth <= 1;
    } else if (one.has(Field.BOX) || one.has(Field.WARP)) {
      return depth == 1;
    }
    boolean isKnown =
        Stream.of(Field.values())
            .anyMatch(
                field ->
                    one.has(field) && field != Field.CROP && (inFrame || field != Field.IMAGE));
    return depth == 0
        && (isKnown || one.column(UnreadColumns.names().toArray(String[]::new)) != Columns.ABSENT);
  }

  /** Within a list's struct. */
  private static String name(Leaf leaf) {
    List<String> names = leaf.names().subList(leaf.structList().size(), leaf.names().size());
    return String.join(".", names);
  }

  /** Folders such as camera=door. Without that one, the file or the table's folder names it. */
  private static Map<String, String> folders(Path file, Vocabulary vocabulary) {
    Map<String, String> values = new LinkedHashMap<>();
    Path folder = file.getParent();
    for (; folder != null; folder = folder.getParent()) {
      Matcher pair = PARTITION.matcher(folder.getName());
      if (!pair.matches()) {
        break;
      }
      values.putIfAbsent(
          pair.group(1), pair.group(2).equals(NO_VALUE) ? "" : unescaped(pair.group(2)));
    }
    if (folder != null
        && (isScattered(file) || !values.isEmpty())
        && !new Columns(List.copyOf(values.keySet()), vocabulary).has(Field.CAMERA)) {
      Path named = isScattered(file) || NAMELESS.matcher(file.getName()).matches() ? folder : file;
      values.put("camera", named.getName().replaceFirst("(?i)(?<=.)\\.parquet$", ""));
    }
    return values;
  }

  private static String unescaped(String value) {
    return value.matches("(?s)([^%]|%\\p{XDigit}{2})*+")
        ? URLDecoder.decode(value.replace("+", "%2B"), UTF_8)
        : value;
  }
}
