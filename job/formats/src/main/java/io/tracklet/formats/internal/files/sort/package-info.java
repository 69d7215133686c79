/** Sorting more than fits in memory. */
@NullMarked
package io.tracklet.formats.internal.files.sort;

import org.jspecify.annotations.NullMarked;
