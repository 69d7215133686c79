package io.tracklet.viewer.internal;

import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.viewer.internal.Sequences.Size;
import io.tracklet.vision.internal.pictures.BadPicture;
import io.tracklet.vision.internal.pictures.Pictures;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** The frames in a camera's {@code img1}, made small enough for a page. */
final class Backdrops {
  static final int MOST_PICTURES = 600;
  private static final int MOST_BYTES_EACH = 50_000;
  private static final int LONGEST_SIDE = 800;
  private static final int LARGEST_FILE = 64 << 20;
  private static final long MOST_PIXELS = 64_000_000;
  private static final Pattern NAME =
      Pattern.compile("(?i)(?![._])(?:.*\\D)?(\\d{1,18})\\.(?:jpe?g|png)");

  /** A JPEG in base64, which shows from this place in the camera's frames until the next one's. */
  record Picture(int at, String jpeg) {}

  private final SortedMap<Integer, Path> files = new TreeMap<>();

  Backdrops(@Nullable Path folder, List<TrackedFrame> frames, boolean fromZero) throws IOException {
    Map<Long, Path> byNumber = new HashMap<>();
    for (Path file : folder == null ? List.<Path>of() : Locations.list(folder)) {
      Matcher name = NAME.matcher(file.getName());
      if (name.matches()) {
        byNumber.put(Long.valueOf(name.group(1)), file);
      }
    }
    // Either may count from 0 or from 1.
    int shift = (fromZero ? 1 : 0) - (byNumber.containsKey(0L) ? 1 : 0);
    for (int at = 0; at < frames.size(); at++) {
      Path file = byNumber.get(frames.get(at).frame() + shift);
      if (file != null) {
        files.put(at, file);
      }
    }
  }

  int count() {
    return files.size();
  }

  /** The first picture's, before it is scaled. */
  @Nullable Size size() throws IOException {
    if (files.isEmpty()) {
      return null;
    }
    BufferedImage first = decode(files.values().iterator().next());
    return new Size(first.getWidth(), first.getHeight());
  }

  List<Picture> every(int stride) throws IOException {
    List<Picture> pictures = new ArrayList<>();
    var all = List.copyOf(files.entrySet());
    for (int i = 0; i < all.size(); i += stride) {
      byte[] jpeg = shrink(decode(all.get(i).getValue()));
      pictures.add(new Picture(all.get(i).getKey(), Base64.getEncoder().encodeToString(jpeg)));
    }
    return pictures;
  }

  private static BufferedImage decode(Path file) throws IOException {
    try (InputStream in = file.getFileSystem().open(file)) {
      return Pictures.decode(in.readNBytes(LARGEST_FILE), MOST_PIXELS);
    } catch (BadPicture e) {
      throw new BadFileException(file, "the image " + e.getMessage());
    }
  }

  private static byte[] shrink(BufferedImage image) throws IOException {
    double scale = Math.min(1, 1.0 * LONGEST_SIDE / Math.max(image.getWidth(), image.getHeight()));
    byte[] jpeg = encode(image, scale);
    while (jpeg.length > MOST_BYTES_EACH) {
      scale *= 0.9 * Math.sqrt(1.0 * MOST_BYTES_EACH / jpeg.length);
      jpeg = encode(image, scale);
    }
    return jpeg;
  }

  private static byte[] encode(BufferedImage image, double scale) throws IOException {
    int width = Math.max(1, (int) (image.getWidth() * scale));
    int height = Math.max(1, (int) (image.getHeight() * scale));
    BufferedImage small = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = small.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.drawImage(image, 0, 0, width, height, null);
    pen.dispose();
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(jpeg)) {
      ImageIO.write(small, "jpeg", out);
    }
    return jpeg.toByteArray();
  }
}
