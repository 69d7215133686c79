package io.tracklet.formats.internal.records;

import java.util.Locale;

/** How a topic's values are written: a {@link Encoding}, and for Avro a {@link Framing}. */
public enum TopicFormat {
  AVRO,
  JSON,
  AVRO_CONFLUENT,
  AVRO_SINGLE_OBJECT;

  @Override
  public String toString() {
    return name().replace('_', '-').toLowerCase(Locale.ROOT);
  }
}
