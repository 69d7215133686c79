package io.tracklet.formats.internal.text;

/** Something that the user can put right. The command prints the sentence and exits with 1. */
public final class UserMistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UserMistake(String sentence) {
    super(sentence);
  }

  public UserMistake(String sentence, Throwable cause) {
    super(sentence, cause);
  }
}
