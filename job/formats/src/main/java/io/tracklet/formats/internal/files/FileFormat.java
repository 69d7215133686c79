package io.tracklet.formats.internal.files;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A kind of input file or folder. To add one, implement this and list it in {@code Inputs}. */
public interface FileFormat {
  /** The extensions, in lower case, of the files that a folder is searched for. */
  Set<String> extensions();

  /** The file as an input, or null if it is in another format. */
  @Nullable Input ofFile(Path file, ReadSettings settings, Consumer<String> warnings)
      throws IOException;

  /** The folder as one input, or null if it is not laid out as this format's are. */
  default @Nullable Input ofFolder(Path folder, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    return null;
  }
}
