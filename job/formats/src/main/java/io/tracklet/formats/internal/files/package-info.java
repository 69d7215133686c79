/** What a format of input files gives, and is given. */
@NullMarked
package io.tracklet.formats.internal.files;

import org.jspecify.annotations.NullMarked;
