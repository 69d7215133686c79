package io.tracklet.formats.internal.text;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;

/** Paths on any of Flink's file systems, as users type and read them. */
public final class Locations {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/");

  private Locations() {}

  /** A URI such as {@code s3://bucket/key}, or else a local path. */
  public static Path parse(String location) {
    return SCHEME.matcher(location).lookingAt()
        ? new Path(location)
        : of(new File(location).toPath());
  }

  public static Path of(java.nio.file.Path local) {
    // Not from the URI itself: a folder's ends with a slash, and would have no name.
    return new Path("file", null, local.toAbsolutePath().normalize().toFile().toURI().getPath());
  }

  /** Flink's own constructor would take what precedes a colon in the name for a scheme. */
  public static Path child(Path folder, String name) {
    return new Path(
        folder.toUri().getScheme(), folder.toUri().getAuthority(), folder.getPath() + "/" + name);
  }

  public static boolean exists(Path path) throws IOException {
    return path.getFileSystem().exists(path);
  }

  public static boolean isFolder(Path path) throws IOException {
    return exists(path) && path.getFileSystem().getFileStatus(path).isDir();
  }

  public static long size(Path file) throws IOException {
    return file.getFileSystem().getFileStatus(file).getLen();
  }

  /** What a folder holds, in no particular order. */
  public static List<Path> list(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    if (isLocal(folder)) {
      // Flink's local listing fails on a name with a colon, such as a time of day.
      String[] names = new File(folder.getPath()).list();
      if (names == null) {
        throw new BadFileException(folder, "the folder cannot be listed");
      }
      for (String name : names) {
        children.add(child(folder, name));
      }
    } else {
      for (FileStatus status : folder.getFileSystem().listStatus(folder)) {
        children.add(status.getPath());
      }
    }
    return children;
  }

  /** Deletes a file or an empty folder that is in a result's way. */
  public static void delete(Path path) throws IOException {
    if (!path.getFileSystem().delete(path, false)) {
      throw new BadFileException(path, "it is in the way, and cannot be removed");
    }
  }

  /** One name for a file, by whichever links it is reached. */
  public static String identity(Path path) throws IOException {
    return isLocal(path)
        ? new File(path.getPath()).getCanonicalPath().replace(File.separatorChar, '/')
        : path.toString();
  }

  public static String show(Path path) {
    return isLocal(path) ? path.getPath() : path.toString();
  }

  public static String show(Path file, long line) {
    return show(file) + ":" + line;
  }

  private static boolean isLocal(Path path) {
    String scheme = path.toUri().getScheme();
    return scheme == null || scheme.equals("file");
  }
}
