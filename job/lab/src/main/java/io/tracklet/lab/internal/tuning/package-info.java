/** The search for a tracker's options on labelled footage. */
@NullMarked
package io.tracklet.lab.internal.tuning;

import org.jspecify.annotations.NullMarked;
