package io.tracklet.formats.internal.fields;

import org.jspecify.annotations.Nullable;

/**
 * What one name stands for.
 *
 * @param rank of several names for a field, the one with the lowest counts
 * @param vague whether the name often means something else
 * @param bare whether the name does not say what it measures, as x and width do not
 * @param order of a box's four numbers, if the name tells it
 * @param unit of a time, if the name tells it
 */
public record Meaning(
    Field field,
    int rank,
    boolean vague,
    boolean bare,
    @Nullable BoxOrder order,
    @Nullable TimestampUnit unit) {
  static final int MAPPED = -1;
  static final int OWN = 0;

  Meaning ranked(int other) {
    return new Meaning(field, other, false, bare, order, unit);
  }

  /** Within a box's object, even our own name is not where we have it. */
  public Meaning nested() {
    return new Meaning(field, rank + 1, false, bare && !isExtent(), order, unit);
  }

  public boolean isExtent() {
    return field == Field.WIDTH || field == Field.HEIGHT;
  }

  /** A bare x or y may be a corner or the centre. */
  public boolean mayBeCentre() {
    return bare && !isExtent();
  }

  /** A bare width or height. It gives way to any other, unless the box has our own left. */
  public boolean mayBeOfImage() {
    return bare && isExtent() && !isMapped();
  }

  public boolean isMapped() {
    return rank == MAPPED;
  }

  public boolean isOwn() {
    return rank == OWN;
  }

  /** Whether it is our own name to the letter, or one that the user has set. */
  public boolean isSure() {
    return rank <= OWN;
  }

  public boolean outranks(@Nullable Meaning other) {
    return other == null || rank <= other.rank;
  }
}
