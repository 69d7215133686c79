package io.tracklet.formats.internal.files.table;

import java.io.Serializable;

/** A column of a flat table. Its cells may be null. */
public record Column(String name, Type type) implements Serializable {
  /** What a column holds. */
  public enum Type {
    /** A String. */
    TEXT,
    /** A Long. */
    WHOLE,
    /** A Float. */
    NUMBER,
    /** A Long of epoch milliseconds. */
    TIME
  }
}
