/** Files of detection records in JSON: one a line, or all in one array. */
@NullMarked
package io.tracklet.formats.internal.files.json;

import org.jspecify.annotations.NullMarked;
