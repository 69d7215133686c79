package io.tracklet.formats.internal.fields;

import static io.tracklet.formats.internal.fields.Field.BOTTOM;
import static io.tracklet.formats.internal.fields.Field.CENTRE_X;
import static io.tracklet.formats.internal.fields.Field.CENTRE_Y;
import static io.tracklet.formats.internal.fields.Field.HEIGHT;
import static io.tracklet.formats.internal.fields.Field.LEFT;
import static io.tracklet.formats.internal.fields.Field.RIGHT;
import static io.tracklet.formats.internal.fields.Field.TOP;
import static io.tracklet.formats.internal.fields.Field.WIDTH;

import io.tracklet.core.model.Box;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which named numbers make a box, and how. */
public record BoxShape(BoxOrder order, List<Field> fields) {
  public static final BoxShape SIZE =
      new BoxShape(BoxOrder.LTWH, List.of(LEFT, TOP, WIDTH, HEIGHT));

  private static final BoxShape CORNERS =
      new BoxShape(BoxOrder.XYXY, List.of(LEFT, TOP, RIGHT, BOTTOM));
  private static final BoxShape TURNED =
      new BoxShape(
          BoxOrder.XYXY,
          List.of(
              LEFT,
              TOP,
              RIGHT,
              BOTTOM,
              Field.THIRD_X,
              Field.THIRD_Y,
              Field.FOURTH_X,
              Field.FOURTH_Y));
  private static final BoxShape CENTRE =
      new BoxShape(BoxOrder.CXCYWH, List.of(CENTRE_X, CENTRE_Y, WIDTH, HEIGHT));

  /**
   * The shape of the fields that were found, or null if they make no whole box.
   *
   * @param found the meaning of each field's name, by the field's ordinal
   */
  public static @Nullable BoxShape of(@Nullable Meaning[] found, Vocabulary vocabulary) {
    Meaning left = found[LEFT.index()];
    boolean bare = left != null && left.mayBeCentre();
    // Corners win, since a width and height beside them are often the image's.
    if (CORNERS.isIn(found)) {
      return TURNED.isIn(found) ? TURNED : CORNERS;
    } else if (CENTRE.isIn(found) && (bare || !SIZE.isIn(found))) {
      // A bare x beside a centre is a place in the world.
      return CENTRE;
    } else if (!SIZE.isIn(found)) {
      return null;
    }
    return bare && vocabulary.order() == BoxOrder.CXCYWH ? SIZE.as(BoxOrder.CXCYWH) : SIZE;
  }

  /** The unit of the box's angle, or null if it has none. Our own left is an upright box's. */
  public static @Nullable Field angle(@Nullable Meaning[] found) {
    Meaning left = found[LEFT.index()];
    if (left != null && left.isOwn()) {
      return null;
    } else if (found[Field.DEGREES.index()] != null) {
      return Field.DEGREES;
    }
    return found[Field.RADIANS.index()] == null ? null : Field.RADIANS;
  }

  /** Takes the numbers of its fields. Four corners give the upright box around them. */
  public Box box(double[] n) {
    return n.length == 4
        ? order.box(n[0], n[1], n[2], n[3])
        : order.box(
            Math.min(Math.min(n[0], n[2]), Math.min(n[4], n[6])),
            Math.min(Math.min(n[1], n[3]), Math.min(n[5], n[7])),
            Math.max(Math.max(n[0], n[2]), Math.max(n[4], n[6])),
            Math.max(Math.max(n[1], n[3]), Math.max(n[5], n[7])));
  }

  public BoxShape as(BoxOrder other) {
    return new BoxShape(other, fields);
  }

  private boolean isIn(@Nullable Meaning[] found) {
    for (Field field : fields) {
      if (found[field.index()] == null) {
        return false;
      }
    }
    return true;
  }
}
