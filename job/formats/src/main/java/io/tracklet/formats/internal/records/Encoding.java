package io.tracklet.formats.internal.records;

/** How a record's fields are written, on a topic or in a file. */
public enum Encoding {
  AVRO,
  JSON
}
