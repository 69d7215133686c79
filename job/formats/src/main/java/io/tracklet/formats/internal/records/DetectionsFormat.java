package io.tracklet.formats.internal.records;

/** What the records of the detections topic are read as. */
public enum DetectionsFormat {
  /** Each record's own bytes tell. */
  AUTO,
  /** Bare, or with any {@link Framing}. */
  AVRO,
  /** Ours, or DeepStream's minimal payload. */
  JSON,
  /** DeepStream's nv.Frame. */
  PROTOBUF
}
