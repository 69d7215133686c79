/** Lines, zones and counts: a stateless step from tracks to events and windows. */
@NullMarked
package io.tracklet.core.internal.places;

import org.jspecify.annotations.NullMarked;
