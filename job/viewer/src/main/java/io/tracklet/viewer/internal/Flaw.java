package io.tracklet.viewer.internal;

import io.tracklet.core.model.Box;

/**
 * An error against the truth.
 *
 * @param kind MISS, FALSE_BOX or SWITCH
 * @param words what is wrong, the same in each frame of one error
 */
public record Flaw(long frame, String kind, String words, Box box) {}
