/** The folders of label files that Ultralytics' {@code save_txt} writes. */
@NullMarked
package io.tracklet.formats.internal.files.ultralytics;

import org.jspecify.annotations.NullMarked;
