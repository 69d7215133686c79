package io.tracklet.core.internal.matching;

/** The boxes that a {@link BoxGrid} has found, in order, with their IoU. */
public final class Hits {
  public static final Hits NONE = new Hits();

  private int[] boxes = new int[0];
  private double[] ious = new double[0];
  private int size;

  public int size() {
    return size;
  }

  public int box(int hit) {
    return boxes[hit];
  }

  public double iou(int hit) {
    return ious[hit];
  }

  void clear(int room) {
    if (boxes.length < room) {
      boxes = new int[2 * room];
      ious = new double[2 * room];
    }
    size = 0;
  }

  /** Adds a box once or not at all, with no IoU. */
  void addTimes(int times, int box) {
    boxes[size] = box;
    ious[size] = 0;
    size += times;
  }

  /** Without a branch, which the CPU would guess wrong half of the time. */
  void addIfAbove(double least, int box, double iou) {
    boxes[size] = box;
    ious[size] = iou;
    size += iou > least ? 1 : 0;
  }
}
