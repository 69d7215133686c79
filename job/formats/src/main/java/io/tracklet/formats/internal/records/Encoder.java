package io.tracklet.formats.internal.records;

import java.io.Serializable;

/** Turns a value into one record's bytes. Threads may share it. */
@FunctionalInterface
public interface Encoder<T> extends Serializable {
  byte[] encode(T value);

  /** Does now whatever the first record would wait for, and might fail at. */
  default void prepare() {}
}
