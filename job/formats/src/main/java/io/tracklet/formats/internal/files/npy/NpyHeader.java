package io.tracklet.formats.internal.files.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracklet.formats.internal.text.BadFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.Path;

/**
 * The start of a {@code .npy} file that holds a table of floats.
 *
 * @param length where the values start, in bytes
 * @param width the bytes in a value
 */
record NpyHeader(int length, ByteOrder order, int width, boolean byColumn, int rows, int columns) {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST = 65_535;
  private static final Pattern TYPE = entry("descr", "['\"]([!-~&&[^'\"]]{1,20})['\"]");
  private static final Pattern ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "\\(([\\d ,L]{0,100})\\)");
  private static final Pattern TWO_SIZES = Pattern.compile("(\\d{1,9}),(\\d{1,9}),?");

  static boolean hasMagic(InputStream in) throws IOException {
    return new String(in.readNBytes(MAGIC.length()), ISO_8859_1).equals(MAGIC);
  }

  static NpyHeader read(Path file, InputStream in) throws IOException {
    if (!hasMagic(in)) {
      throw new BadFileException(
          file, "it does not start as a .npy file; write it with numpy.save, and do not pack it");
    }
    int version = Byte.toUnsignedInt(next(file, in, 2)[0]);
    if (version < 1 || version > 3) {
      throw new BadFileException(file, "the .npy version is " + version + "; it must be 1, 2 or 3");
    }
    int sizeBytes = version == 1 ? 2 : 4;
    ByteBuffer little = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    long size = little.put(next(file, in, sizeBytes)).getLong(0);
    if (size > LONGEST) {
      throw new BadFileException(
          file, "the .npy header has " + size + " bytes; the limit is " + LONGEST);
    }
    String text = new String(next(file, in, (int) size), ISO_8859_1);
    return parse(file, text, MAGIC.length() + 2 + sizeBytes + (int) size);
  }

  private static NpyHeader parse(Path file, String text, int length) throws BadFileException {
    String type = value(file, text, TYPE, "plain type; save an array of float32 or float64");
    if (!type.matches("[<>]f[48]")) {
      throw new BadFileException(
          file, "the array's type is " + type + "; it must be float32 or float64");
    }
    boolean byColumn = value(file, text, ORDER, "fortran_order").equals("True");
    String shape = value(file, text, SHAPE, "shape");
    // Python 2 wrote an L after a size, and an empty list is saved with one dimension.
    Matcher sizes = TWO_SIZES.matcher(shape.replaceAll("[ L]", "").replaceFirst("^0,$", "0,0"));
    if (!sizes.matches()) {
      throw new BadFileException(
          file,
          "the array's shape is (" + shape + "); it must be rows by columns, each below 10^9");
    }
    return new NpyHeader(
        length,
        type.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
        type.endsWith("4") ? Float.BYTES : Double.BYTES,
        byColumn,
        Integer.parseInt(sizes.group(1)),
        Integer.parseInt(sizes.group(2)));
  }

  /** Where a value starts in the file. */
  long offset(long row, long column) {
    return length + width * (byColumn ? column * rows + row : row * columns + column);
  }

  long fileLength() {
    return length + (long) width * rows * columns;
  }

  private static String value(Path file, String text, Pattern entry, String name)
      throws BadFileException {
    Matcher matcher = entry.matcher(text);
    if (!matcher.find()) {
      throw new BadFileException(file, "the .npy header states no " + name);
    }
    return matcher.group(1);
  }

  private static byte[] next(Path file, InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new BadFileException(file, "the .npy header is cut short");
    }
    return bytes;
  }

  private static Pattern entry(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }
}
