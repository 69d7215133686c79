/** Seeded scenes of walking people, with a noisy detector's output and the ground truth. */
@NullMarked
package io.tracklet.lab.internal.simulation;

import org.jspecify.annotations.NullMarked;
