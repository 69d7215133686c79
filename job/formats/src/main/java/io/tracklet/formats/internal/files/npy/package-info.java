/** NumPy's array files. */
@NullMarked
package io.tracklet.formats.internal.files.npy;

import org.jspecify.annotations.NullMarked;
