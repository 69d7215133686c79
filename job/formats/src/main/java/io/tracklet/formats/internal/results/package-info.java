/** The files that a replay writes. */
@NullMarked
package io.tracklet.formats.internal.results;

import org.jspecify.annotations.NullMarked;
