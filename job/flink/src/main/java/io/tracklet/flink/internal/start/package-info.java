/** What is checked of a whole configuration before a job starts. */
@NullMarked
package io.tracklet.flink.internal.start;

import org.jspecify.annotations.NullMarked;
