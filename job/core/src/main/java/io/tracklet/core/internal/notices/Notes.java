package io.tracklet.core.internal.notices;

/** The keys of what readers note in a frame's origin, mostly for the {@link Notices}. */
public final class Notes {
  /** The Kafka partition that the record was in. */
  public static final String PARTITION = "p";

  /** Present if the Kafka record had no key. */
  public static final String NO_KEY = "k";

  /** Present if the time is not the record's own. */
  public static final String NO_TIME = "t";

  /** Where a number is that was not read, if no detection has a score. */
  public static final String UNREAD = "u";

  /** The length of the embeddings that were left behind, since no tracker would use them. */
  public static final String LEFT_BEHIND = "e";

  private Notes() {}
}
