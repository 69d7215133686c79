package io.tracklet.formats.internal.text;

/** Users' text on its way to a terminal. */
public final class Terminal {
  private Terminal() {}

  /** The text, unable to break a line or to steer the terminal. */
  public static String harmless(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** As in 1 frame, or 2 frames. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
