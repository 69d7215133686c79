package io.tracklet.formats.internal.text;

/** A row that cannot be used. The message names the field and its value, but not the place. */
public final class BadRowException extends Exception {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  private final String fault;

  public BadRowException(String fault) {
    super(fault, null, false, false);
    this.fault = fault;
  }

  /** Says that the field has the value, and what it must be instead. */
  public BadRowException(String field, String value, String rule) {
    this(field + " is " + quote(value) + "; " + rule);
  }

  @Override
  public String getMessage() {
    return fault;
  }

  /** Users' text, made short and harmless to a terminal. */
  public static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + start.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + '"';
  }
}
