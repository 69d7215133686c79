/** Internal: shapes, and the way from a camera's pixels to the world. */
@NullMarked
package io.tracklet.core.internal.optics;

import org.jspecify.annotations.NullMarked;
