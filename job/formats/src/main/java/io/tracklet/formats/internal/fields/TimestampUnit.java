package io.tracklet.formats.internal.fields;

/** What a timestamp counts that is a number and names no unit. */
public enum TimestampUnit {
  /** The number's size tells. */
  AUTO,
  SECONDS,
  MILLISECONDS,
  MICROSECONDS,
  NANOSECONDS
}
