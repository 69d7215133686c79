package io.tracklet.formats.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * Cameras' names as file names that are safe on any system.
 *
 * <p>Unsafe bytes become %XX, as in a URL. A name that gets too long is cut, and ends with a tilde
 * and a hash of the whole.
 */
public final class CameraFiles {
  /** File systems allow 255 bytes; this leaves room for an extension. */
  private static final int LONGEST = 240;

  private static final int HASH_BYTES = 16;
  private static final String SAFE_MARKS = "-_.,=@() ";
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final HexFormat ESCAPES = HEX.withPrefix("%");

  /** Names that would be hidden or trimmed, and Windows's devices. */
  private static final Pattern BAD_START =
      Pattern.compile("(?is)[. ].*|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  /** In an ASCII locale, Java cannot name a file with any other letter. */
  private static final boolean UNICODE_NAMES =
      "UTF-8".equals(System.getProperty("sun.jnu.encoding"));

  private CameraFiles() {}

  /** The file's name without its extension. */
  public static String stem(String camera) {
    return stem(camera, UNICODE_NAMES);
  }

  public static String stem(String camera, boolean unicode) {
    boolean badStart = BAD_START.matcher(camera).matches();
    StringBuilder stem = new StringBuilder();
    for (int c : camera.codePoints().toArray()) {
      if (isSafe(c) && (unicode || c < 128) && !(badStart && stem.isEmpty())) {
        stem.appendCodePoint(c);
      } else {
        stem.append(ESCAPES.formatHex(Character.toString(c).getBytes(UTF_8)));
      }
    }
    byte[] bytes = stem.toString().getBytes(UTF_8);
    if (bytes.length <= LONGEST) {
      return stem.toString();
    }
    // A letter that the cut splits decodes as U+FFFD.
    String start = new String(bytes, 0, LONGEST - 2 * HASH_BYTES - 1, UTF_8).replace("\uFFFD", "");
    return start + '~' + HEX.formatHex(sha256(camera.getBytes(UTF_8)), 0, HASH_BYTES);
  }

  /** Whether the stem was cut, so that the camera's name cannot be read from it. */
  public static boolean isCut(String stem) {
    return stem.indexOf('~') >= 0;
  }

  private static boolean isSafe(int c) {
    return Character.isLetterOrDigit(c) || SAFE_MARKS.indexOf(c) >= 0;
  }

  private static byte[] sha256(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
