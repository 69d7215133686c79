package io.tracklet.lab.internal.simulation;

/**
 * What a scene holds. Start from {@link #DEFAULT}.
 *
 * @param objects the size of the crowd; whoever leaves is replaced
 * @param dimensions the length of an embedding, or 0 for none
 * @param pan whether the camera moves, and the frames carry its warp
 * @param startTime the first frame's timestamp, in epoch milliseconds
 */
public record SceneSettings(
    long seed, long frames, int objects, double fps, int dimensions, boolean pan, long startTime) {
  public static final SceneSettings DEFAULT = new SceneSettings(1, 600, 12, 30, 0, false, 0);

  /** With the false positives, a frame stays within the job's default limit of 5,000. */
  private static final int MOST_OBJECTS = 4_000;

  private static final int MOST_DIMENSIONS = 4_096;
  private static final int MOST_FPS = 1_000;
  private static final long MOST_FRAMES = 1_000_000_000;

  /** Throws IllegalArgumentException, with a sentence that starts with the setting's flag name. */
  public SceneSettings {
    require("frames", frames, 1, MOST_FRAMES);
    require("objects", objects, 0, MOST_OBJECTS);
    require("fps", fps, 1, MOST_FPS);
    require("embeddings", dimensions, 0, MOST_DIMENSIONS);
  }

  public SceneSettings withSeed(long seed) {
    return new SceneSettings(seed, frames, objects, fps, dimensions, pan, startTime);
  }

  public SceneSettings withFrames(long frames) {
    return new SceneSettings(seed, frames, objects, fps, dimensions, pan, startTime);
  }

  public SceneSettings withObjects(int objects) {
    return new SceneSettings(seed, frames, objects, fps, dimensions, pan, startTime);
  }

  public SceneSettings withFps(double fps) {
    return new SceneSettings(seed, frames, objects, fps, dimensions, pan, startTime);
  }

  public SceneSettings withDimensions(int dimensions) {
    return new SceneSettings(seed, frames, objects, fps, dimensions, pan, startTime);
  }

  public SceneSettings withPan(boolean pan) {
    return new SceneSettings(seed, frames, objects, fps, dimensions, pan, startTime);
  }

  public SceneSettings withStartTime(long startTime) {
    return new SceneSettings(seed, frames, objects, fps, dimensions, pan, startTime);
  }

  public static void require(String name, Number value, long least, long most) {
    if (!(value.doubleValue() >= least && value.doubleValue() <= most)) {
      throw new IllegalArgumentException(
          name + " is " + value + "; it must be between " + least + " and " + most);
    }
  }
}
