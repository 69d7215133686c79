package io.tracklet.formats.internal.records.draft;

import io.tracklet.core.model.DeadLetter.Reason;
import org.apache.flink.configuration.ConfigOption;

/** Says why a record cannot become a frame. It has no stack trace: bad input can be frequent. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_EXCERPT = 60;

  private final Reason reason;
  private final String sentence;

  private Refusal(Reason reason, String sentence) {
    super(sentence, null, false, false);
    this.reason = reason;
    this.sentence = sentence;
  }

  public static Refusal unreadable(String sentence) {
    return new Refusal(Reason.UNREADABLE_RECORD, sentence);
  }

  public static Refusal pastLimit(String finding, ConfigOption<?> setting, int limit) {
    return new Refusal(Reason.LIMIT_EXCEEDED, finding + Limits.allows(setting, limit));
  }

  /** The start of a value, to show in a message. */
  public static String excerpt(String value) {
    return excerpt(value, LONGEST_EXCERPT);
  }

  public static String excerpt(String value, int longest) {
    StringBuilder shown = new StringBuilder();
    value
        .codePoints()
        .limit(longest)
        .map(c -> Character.isISOControl(c) || isHalfCharacter(c) ? '?' : c)
        .forEach(shown::appendCodePoint);
    return shown.length() < value.length() ? shown + "..." : shown.toString();
  }

  static boolean isHalfCharacter(int codePoint) {
    return Character.getType(codePoint) == Character.SURROGATE;
  }

  Reason reason() {
    return reason;
  }

  public String sentence() {
    return sentence;
  }
}
