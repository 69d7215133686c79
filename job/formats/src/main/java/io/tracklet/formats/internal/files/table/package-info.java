/**
 * Tables with a row for each box, whatever file holds them, and the frames that their rows make.
 */
@NullMarked
package io.tracklet.formats.internal.files.table;

import org.jspecify.annotations.NullMarked;
