/** Parquet files: of detections, and of any flat table. */
@NullMarked
package io.tracklet.formats.internal.files.parquet;

import org.jspecify.annotations.NullMarked;
