package io.tracklet.cli.support;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.tracklet.formats.internal.text.UserMistake;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a second process out of a folder. The system releases it if its holder is killed. */
public final class FolderLock implements Closeable {
  private final FileChannel file;

  private FolderLock(FileChannel file) {
    this.file = file;
  }

  /** Makes the folder if need be, and locks it for a holder such as "broker". */
  public static FolderLock take(Path folder, String holder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    FileChannel file = FileChannel.open(folder.resolve("." + holder + ".lock"), CREATE, WRITE);
    if (!tryLock(file)) {
      file.close();
      throw new UserMistake(
          "Another " + holder + " is using " + folder + "; stop it, or choose another folder.");
    }
    return new FolderLock(file);
  }

  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
