/** What every decoder fills in, and the limits that it is held to. */
@NullMarked
package io.tracklet.formats.internal.records.draft;

import org.jspecify.annotations.NullMarked;
