/** Finds the inputs that a user names, and lists the formats that they may have. */
@NullMarked
package io.tracklet.formats.internal.archive;

import org.jspecify.annotations.NullMarked;
