/** The one table of names by which every format finds its fields. */
@NullMarked
package io.tracklet.formats.internal.fields;

import org.jspecify.annotations.NullMarked;
