package io.tracklet.formats.internal.files.table;

import java.io.IOException;
import java.util.Map;

/** Takes the rows of a flat table. */
public interface TableReader {
  /** Takes the cells that are not empty, by their columns' names. */
  void row(Map<String, Object> cells, String place) throws IOException;
}
