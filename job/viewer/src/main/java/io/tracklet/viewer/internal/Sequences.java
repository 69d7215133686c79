package io.tracklet.viewer.internal;

import io.tracklet.core.internal.site.FloorPositions;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Piece;
import io.tracklet.formats.internal.text.SeqInfo;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** What the cameras' sequence folders tell of them. */
public final class Sequences {
  public static final Sequences NONE = new Sequences(Map.of(), null);
  private static final Pattern SIDE =
      Pattern.compile("(?i)\\h*im_?(width|height)[\\h=:\"']*([1-9]\\d{0,5})(?!\\d).*");

  /** In pixels. */
  record Size(int width, int height) {}

  private final Map<String, Path> byName;

  /** A sequence folder that was named itself, which serves a camera of any name. */
  private final @Nullable Path only;

  private Sequences(Map<String, Path> byName, @Nullable Path only) {
    this.byName = byName;
    this.only = only;
  }

  /** One sequence folder, or a folder of those. */
  public static Sequences in(Path folder) throws IOException {
    if (!Locations.exists(folder) || !Locations.isFolder(folder)) {
      throw new BadFileException(folder, "no such folder");
    }
    Map<String, Path> byName = new HashMap<>();
    Locations.list(folder).forEach(child -> byName.put(child.getName(), child));
    boolean single = Stream.of(SeqInfo.FILE_NAME, "img1", "det").anyMatch(byName::containsKey);
    return single
        ? new Sequences(Map.of(folder.getName(), folder), folder)
        : new Sequences(byName, null);
  }

  /** Among several cameras, a folder belongs only to the one of its name. */
  public Sequences among(int cameras) {
    return cameras == 1 ? this : new Sequences(byName, null);
  }

  public @Nullable Path folder(String camera) {
    return only == null ? byName.get(camera) : only;
  }

  @Nullable Double frameRate(String camera) throws IOException {
    Path folder = folder(camera);
    SeqInfo info = folder == null ? SeqInfo.NONE : SeqInfo.ofFolder(folder);
    return info.frameRate();
  }

  FloorPositions floor(String camera) throws IOException {
    Path folder = folder(camera);
    return new FloorPositions(folder == null ? Map.of() : Calibration.of(folder));
  }

  @Nullable Size size(String camera) throws IOException {
    Path file = find(camera, SeqInfo.FILE_NAME);
    Map<String, Integer> sides = new HashMap<>();
    if (file != null) {
      try (TextScanner lines = new TextScanner(file, 4096)) {
        for (Piece line = lines.nextLine(); line != null; line = lines.nextLine()) {
          Matcher side = SIDE.matcher(line.text());
          if (side.matches()) {
            sides.put(side.group(1).toLowerCase(Locale.ROOT), Integer.valueOf(side.group(2)));
          }
        }
      }
    }
    Integer width = sides.get("width");
    Integer height = sides.get("height");
    return width == null || height == null ? null : new Size(width, height);
  }

  @Nullable Path find(String camera, String name) throws IOException {
    Path folder = folder(camera);
    Path file = folder == null ? null : Locations.child(folder, name);
    return file != null && Locations.exists(file) ? file : null;
  }
}
