package io.tracklet.formats.internal.files;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.Path;

/** The parts and the order of input files' names. A last {@code .gz} is no part of either. */
public final class FileNames {
  private static final Pattern RUN = Pattern.compile("\\d+|\\D");

  private FileNames() {}

  public static String stem(Path file) {
    String name = withoutGzip(file);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** In lower case and without the dot; empty if there is none. */
  public static String extension(Path file) {
    return withoutGzip(file)
        .substring(stem(file).length())
        .replace(".", "")
        .toLowerCase(Locale.ROOT);
  }

  /** As for Flink's and Hadoop's own sources, which leave such files while they write. */
  public static boolean isHidden(Path path) {
    return path.getName().startsWith(".") || path.getName().startsWith("_");
  }

  /** Name order, with runs of digits compared as numbers: part-2 comes before part-10. */
  public static int compare(Path one, Path other) {
    var left = RUN.matcher(one.toString());
    var right = RUN.matcher(other.toString());
    while (left.find() && right.find()) {
      int order =
          isNumber(left) && isNumber(right)
              ? new BigInteger(left.group()).compareTo(new BigInteger(right.group()))
              : left.group().compareTo(right.group());
      if (order != 0) {
        return order;
      }
    }
    int byLength = one.toString().length() - other.toString().length();
    return byLength != 0 ? byLength : one.toString().compareTo(other.toString());
  }

  private static boolean isNumber(MatchResult run) {
    char first = run.group().charAt(0);
    return first >= '0' && first <= '9';
  }

  private static String withoutGzip(Path file) {
    return file.getName().replaceFirst("(?i)(?<=.)\\.gz$", "");
  }
}
