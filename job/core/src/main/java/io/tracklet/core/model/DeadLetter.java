package io.tracklet.core.model;

import org.jspecify.annotations.Nullable;

/**
 * Input that was left out, and why.
 *
 * @param message a sentence that names the field and its value
 * @param camera null if the record could not be read as far as that
 */
public record DeadLetter(Reason reason, String message, @Nullable String camera, Origin origin)
    implements Reading {

  /** The fixed codes. Later releases may add to them. */
  public enum Reason {
    /** The bytes are not a record, or a field that a frame needs is missing or impossible. */
    UNREADABLE_RECORD,
    /** The record is past one of the configured limits. */
    LIMIT_EXCEEDED,
    /** One detection was left out; the rest of its frame was tracked. */
    BAD_DETECTION,
    /** One embedding was ignored; its detection was matched on motion alone. */
    BAD_EMBEDDING,
    /** The warp was ignored; its frame was tracked. */
    BAD_WARP,
    /** The camera has sent this frame already. */
    DUPLICATE_FRAME,
    /** A later frame of the camera was tracked already. */
    LATE_FRAME,
    /** The frame number jumped, and the next record did not agree with it. */
    WILD_FRAME,
    /** The image or one crop was ignored; its frame was tracked. */
    BAD_IMAGE,
    /** The algorithm needs embeddings and the camera sends none; it is tracked on motion alone. */
    NO_EMBEDDINGS,
    /** Kafka no longer had offsets that the job was to read. */
    RECORDS_LOST,
    /** A camera's frames keep coming too late for its site's hand-off; they were tracked. */
    SITE_LATE,
    /** Steady detections start no track, because of the thresholds. */
    LOW_SCORES,
    /** Detections have no score, but have a number that is not read. */
    NO_SCORES,
    /** One object goes under two labels, in turn or at once. */
    LABEL_FLICKER,
    /** A camera's records come without a key, or through several partitions. */
    NO_KEY,
    /** Timestamps and frame rate disagree for long, or the unit looks wrong. */
    CLOCK_MISMATCH
  }
}
