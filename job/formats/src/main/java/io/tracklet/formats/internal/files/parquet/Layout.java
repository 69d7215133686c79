package io.tracklet.formats.internal.files.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.files.table.UnreadColumns;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.MotColumns;
import io.tracklet.formats.internal.text.MotColumns.Field;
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
 */
record Layout(List<Leaf> leaves, List<String> constants, MotColumns columns, boolean listsBoxes) {
  /** What else a row that is a frame may have. */
  static final List<String> OF_FRAME = List.of("fps", "stream", "warp", "image");

  private static final Pattern PARTITION = Pattern.compile("(?s)([^=]+)=(.*)");
  private static final Pattern SCATTERED =
      Pattern.compile("(part[-._]|data_)\\d+\\b.*|\\p{XDigit}{32}-\\d+\\..*");
  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  /** Whether it has a name that Spark, DuckDB, Dask or Arrow gives to the files of one table. */
  static boolean isScattered(Path file) {
    return SCATTERED.matcher(file.getName()).matches();
  }

  /** Tries a row as a box, then as lists side by side, and then as each list of structs. */
  static Layout of(Path file, List<Leaf> all, boolean embeddings) throws BadFileException {
    Layout flat = of(file, all, null, embeddings);
    String doubt = flat.columns.doubt();
    if (doubt == null) {
      return flat;
    }
    return all.stream()
        .map(Leaf::structList)
        .distinct()
        .map(list -> of(file, all, list, embeddings))
        .filter(layout -> layout.columns.doubt() == null)
        .findFirst()
        .orElseThrow(() -> new BadFileException(file, doubt.replace("the header", "its schema")));
  }

  private static Layout of(
      Path file, List<Leaf> all, @Nullable List<String> boxes, boolean embeddings) {
    List<Leaf> leaves = new ArrayList<>();
    List<String> names = new ArrayList<>();
    // A box's own width or id wins over the frame's.
    Set<String> ofBoxes = new HashSet<>();
    all.stream().filter(leaf -> isInBox(leaf, boxes)).forEach(leaf -> ofBoxes.add(name(leaf)));
    for (Leaf leaf : all) {
      String name = name(leaf);
      boolean inBox = isInBox(leaf, boxes);
      if ((inBox || (leaf.structList().isEmpty() && !ofBoxes.contains(name)))
          && isWanted(name, leaf.depth() - (inBox ? 1 : 0), boxes != null, embeddings)) {
        leaves.add(leaf);
        names.add(name);
      }
    }
    List<String> constants = new ArrayList<>();
    MotColumns own = MotColumns.named(names);
    folders(file)
        .forEach(
            (name, value) -> {
              MotColumns one = MotColumns.named(List.of(name));
              if (Stream.of(Field.CAMERA, Field.LABEL, Field.FRAME)
                  .anyMatch(field -> one.has(field) && !own.has(field))) {
                names.add(name);
                constants.add(value);
              }
            });
    return new Layout(leaves, constants, MotColumns.named(names), boxes != null);
  }

  private static boolean isInBox(Leaf leaf, @Nullable List<String> boxes) {
    return leaf.depth() > 0 && leaf.structList().equals(boxes) && !name(leaf).equals("warp");
  }

  private static boolean isWanted(String name, int depth, boolean inFrame, boolean embeddings) {
    MotColumns one = MotColumns.named(List.of(name));
    if (one.hasEmbedding()) {
      return embeddings && depth <= 1;
    }
    List<String> others = new ArrayList<>(UnreadColumns.names());
    others.addAll(inFrame ? OF_FRAME : List.of());
    return (depth == 0 || name.equals("warp"))
        && (Stream.of(Field.values()).anyMatch(one::has)
            || one.column(others.toArray(String[]::new)) != MotColumns.ABSENT);
  }

  /** Within a list's struct, and without a struct that only gathers the box's numbers. */
  private static String name(Leaf leaf) {
    List<String> names = leaf.names().subList(leaf.structList().size(), leaf.names().size());
    boolean inBox = names.size() == 2 && names.get(0).matches("(?i)b?box");
    return String.join(".", names.subList(inBox ? 1 : 0, names.size()));
  }

  /** Folders such as camera=door, and else the table's own folder for the camera. */
  private static Map<String, String> folders(Path file) {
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
        && !MotColumns.named(List.copyOf(values.keySet())).has(Field.CAMERA)) {
      values.put("camera", folder.getName().replaceFirst("(?i)(?<=.)\\.parquet$", ""));
    }
    return values;
  }

  private static String unescaped(String value) {
    return value.matches("(?s)([^%]|%\\p{XDigit}{2})*+")
        ? URLDecoder.decode(value.replace("+", "%2B"), UTF_8)
        : value;
  }
}
