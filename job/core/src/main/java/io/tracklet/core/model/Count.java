package io.tracklet.core.model;

import org.jspecify.annotations.Nullable;

/**
 * One record of the counts topic: a place, a label and a window of capture time.
 *
 * @param camera for a camera's place; else null
 * @param site for a site's place; else null
 * @param start in epoch milliseconds, like {@code end}, which the window stops before
 * @param in a line's crossings that way, or the objects that entered a zone
 * @param meanOccupancy of a zone, over the window's frames
 * @param meanDwellMillis of those that left the zone, if any did
 */
public record Count(
    @Nullable String camera,
    @Nullable String site,
    String place,
    @Nullable String label,
    long start,
    long end,
    long in,
    long out,
    @Nullable Float meanOccupancy,
    @Nullable Long peakOccupancy,
    @Nullable Long meanDwellMillis) {}
