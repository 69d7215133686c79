package io.tracklet.lab.internal.simulation;

import io.tracklet.core.model.Box;

/**
 * Where a person truly is, in whole pixels. As in MOT17, hidden people are labelled too.
 *
 * @param visibility the share of the box that is in the image and behind nobody
 */
public record Label(long id, Box box, float visibility) {}
