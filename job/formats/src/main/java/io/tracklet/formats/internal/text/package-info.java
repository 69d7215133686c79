/**
 * Paths, and text files as people save them: any Unicode encoding, line end, separator and header.
 */
@NullMarked
package io.tracklet.formats.internal.text;

import org.jspecify.annotations.NullMarked;
