package io.tracklet.viewer.internal;

import java.util.Set;

/**
 * The part of the results to show.
 *
 * @param cameras empty for all
 */
public record Selection(Set<String> cameras, long firstFrame, long lastFrame) {
  public static final Selection ALL = new Selection(Set.of(), Long.MIN_VALUE, Long.MAX_VALUE);

  boolean has(String camera) {
    return cameras.isEmpty() || cameras.contains(camera);
  }

  boolean has(String camera, long frame) {
    return has(camera) && frame >= firstFrame && frame <= lastFrame;
  }
}
