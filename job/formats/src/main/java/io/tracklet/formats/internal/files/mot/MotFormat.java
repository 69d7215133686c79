package io.tracklet.formats.internal.files.mot;

import io.tracklet.formats.internal.files.FileFormat;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.npy.NpyTable;
import io.tracklet.formats.internal.files.table.RowFile;
import io.tracklet.formats.internal.files.table.Sequence;
import io.tracklet.formats.internal.files.table.Survey;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.SeqInfo;
import io.tracklet.formats.internal.text.Slice;
import io.tracklet.formats.internal.text.Table;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** MOTChallenge rows, as text or .npy, alone or in a sequence folder. */
public final class MotFormat implements FileFormat {
  @Override
  public Set<String> extensions() {
    return Set.of("txt", "csv", "tsv", "npy");
  }

  @Override
  public Input ofFile(Path file, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    Path npy = NpyTable.claims(file) ? file : null;
    RowFile rows = npy == null ? new TextRows(Slice.whole(file)) : new NpyRows(file);
    return Survey.of(file, Sequence.of(rows, npy, settings), warnings);
  }

  @Override
  public @Nullable Input ofFolder(Path folder, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    Path text = plainOrGzipped(Locations.child(folder, "det"), "det.txt");
    Path npy = plainOrGzipped(Locations.child(folder, "det"), "det.npy");
    Path rows = text == null ? npy : text;
    if (rows == null) {
      if (Locations.exists(Locations.child(folder, SeqInfo.FILE_NAME))) {
        throw new BadFileException(folder, "the sequence folder has no det/det.txt or det/det.npy");
      }
      return null;
    }
    Path warps = plainOrGzipped(folder, "gmc.txt");
    if (warps != null) {
      // Refuses a file that is no table now, rather than in the middle of a job.
      Table.open(warps).close();
    }
    if (npy != null) {
      NpyTable.open(npy, settings.limits()).close();
    }
    String name = folder.getName();
    Path img1 = Locations.child(folder, "img1");
    Path images = Locations.isFolder(img1) ? img1 : null;
    List<RowFile> files =
        List.of(text == null ? new NpyRows(rows) : new TextRows(Slice.whole(text)));
    return Survey.of(
        folder,
        new Sequence(name, files, SeqInfo.ofFolder(folder), warps, npy, images, settings),
        warnings);
  }

  private static @Nullable Path plainOrGzipped(Path folder, String name) throws IOException {
    Path plain = Locations.child(folder, name);
    Path gzipped = Locations.child(folder, name + ".gz");
    if (Locations.exists(plain)) {
      return plain;
    }
    return Locations.exists(gzipped) ? gzipped : null;
  }
}
