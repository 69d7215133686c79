package io.tracklet.formats.internal.text;

/** Users' text on its way to a terminal. */
public final class Terminal {
  private Terminal() {}

  /** The text, unable to break a line or to steer the terminal. */
  public static String harmless(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
