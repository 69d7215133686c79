package io.tracklet.flink.internal.operators;

/** How each camera's frames come to be in order at its tracker. */
public enum Order {
  /** One reader gives them in order, and the stream keeps it. */
  AS_READ,
  /** A batch job sorts them by their records' timestamps, which all differ. */
  BY_STAMP,
  /** The same, but a stamp is a {@link TimeKey}, which frames may share. */
  BY_TIME
}
