package io.tracklet.cli.support;

import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The one file that a command writes. */
public final class OutFile {
  private OutFile() {}

  /** Refuses to replace a file unasked, and makes its folder, before any work is done. */
  public static void check(Path out, boolean overwrite, String example) throws IOException {
    if (Files.exists(out) && !Files.isRegularFile(out)) {
      throw new UserMistake(out + " is not a plain file; give --out a name such as " + example);
    } else if (Files.exists(out) && !overwrite) {
      throw new UserMistake(out + " exists; choose another name, or add --overwrite");
    }
    Path folder = Objects.requireNonNull(out.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }
}
