package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.PictureSize;
import io.tracklet.formats.internal.text.Locations;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** The frames in {@code img1}, by the number that ends each file's name. */
final class Images {
  private static final Pattern NAME =
      Pattern.compile("(?i)(?![._])(?:.*\\D)?(\\d{1,18})\\.(?:jpe?g|png)");

  private final Map<Long, Path> byNumber = new HashMap<>();
  private final Limits limits;

  Images(Sequence sequence, String camera) throws IOException {
    limits = sequence.settings().limits();
    Path folder = sequence.images();
    if (folder != null && sequence.hasImages(camera)) {
      for (Path file : Locations.list(folder).stream().sorted(FileNames::compare).toList()) {
        Matcher name = NAME.matcher(file.getName());
        if (name.matches()) {
          byNumber.putIfAbsent(Long.parseLong(name.group(1)), file);
        }
      }
    }
  }

  /** Adds the image, if there is one, to the frame with this index from 0. */
  Frame addTo(Frame frame, long index, Consumer<DeadLetter> letters) throws IOException {
    Path file = byNumber.get(byNumber.containsKey(0L) ? index : index + 1);
    if (file == null) {
      return frame;
    }
    String fault;
    try (InputStream in = file.getFileSystem().open(file)) {
      byte[] image = in.readNBytes(limits.recordBytes() + 1);
      fault = fault(image);
      if (fault == null) {
        return frame.toBuilder().image(image).build();
      }
    } catch (FileNotFoundException e) {
      fault = "image cannot be opened as a file";
    }
    Origin origin = new Origin(Locations.show(file), null);
    letters.accept(new DeadLetter(Reason.BAD_IMAGE, fault, frame.camera(), origin));
    return frame;
  }

  private @Nullable String fault(byte[] image) {
    if (image.length > limits.recordBytes()) {
      return "image has too many bytes" + Limits.allows(Limits.RECORD_SIZE, limits.recordBytes());
    }
    PictureSize size = PictureSize.of(image).orElse(null);
    if (size == null) {
      return "image is not a JPEG or a PNG";
    }
    return size.exceeds(limits.pixels())
        ? "image has %s by %s pixels".formatted(size.width(), size.height())
            + Limits.allows(Limits.MEGAPIXELS, limits.megapixels())
        : null;
  }
}
