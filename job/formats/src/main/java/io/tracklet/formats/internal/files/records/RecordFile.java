package io.tracklet.formats.internal.files.records;

import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.records.draft.Envelope;
import io.tracklet.formats.internal.text.Slice;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** A file of records in one format, or a stretch of it. */
public interface RecordFile extends Serializable {
  Slice slice();

  Readings open(ReadSettings settings, Envelope envelope) throws IOException;

  /** Stretches of about so many bytes, if the file allows that. */
  List<? extends RecordFile> cut(long bytes) throws IOException;
}
