package io.tracklet.formats.internal.files.mot;

import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.npy.NpyTable;
import io.tracklet.formats.internal.files.table.RowFile;
import io.tracklet.formats.internal.files.table.Rows;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import org.apache.flink.core.fs.Path;

/** MOTChallenge rows as a NumPy array. */
record NpyRows(Path path) implements RowFile {
  @Override
  public long bytes() throws IOException {
    return Locations.size(path);
  }

  @Override
  public Rows open(ReadSettings settings, boolean embeddings) throws IOException {
    return new Rows(
        NpyTable.open(path, settings.limits()),
        Columns.byPosition(settings.vocabulary()),
        settings);
  }
}
