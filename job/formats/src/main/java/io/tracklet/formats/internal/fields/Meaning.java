package io.tracklet.formats.internal.fields;

import org.jspecify.annotations.Nullable;

/**
 * What one name stands for.
 *
 * @param rank of several names for a field, the one with the lowest counts
 * @param vague whether the name often means something else
 * @param plain whether it is a bare x or y, which may be a corner or the centre; or a bare width or
 *     height, which may be the image's
 * @param order of a box's four numbers, if the name tells it
 * @param unit of a time, if the name tells it
 */
public record Meaning(
    Field field,
    int rank,
    boolean vague,
    boolean plain,
    @Nullable BoxOrder order,
    @Nullable TimestampUnit unit) {
  static final int MAPPED = -1;
  static final int OWN = 0;

  Meaning ranked(int other) {
    return new Meaning(field, other, false, plain, order, unit);
  }

  /** Within a box's object, even our own name is not where we have it. */
  public Meaning nested() {
    return new Meaning(field, rank + 1, false, plain && !isExtent(), order, unit);
  }

  public boolean isExtent() {
    return field == Field.WIDTH || field == Field.HEIGHT;
  }

  /** Such a name gives way to any other, unless the box has our own left. */
  public boolean mayBeOfImage() {
    return plain && isExtent() && !isMapped();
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
