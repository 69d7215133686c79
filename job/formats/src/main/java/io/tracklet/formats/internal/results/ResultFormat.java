package io.tracklet.formats.internal.results;

/** How a replay writes its tracks. */
public enum ResultFormat {
  /** One MOTChallenge file for each camera, and no events. */
  MOT,
  /** Part files of tracks and of events, with the records that the topics would hold. */
  JSONL,
  /** The same records in Avro container files. */
  AVRO,
  /** Flat tables, with a row for each box or event. */
  CSV,
  /** The same tables in Parquet. */
  PARQUET
}
