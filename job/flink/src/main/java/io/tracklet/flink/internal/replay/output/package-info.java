/** What a replay writes: its sinks, its folder and its counts. */
@NullMarked
package io.tracklet.flink.internal.replay.output;

import org.jspecify.annotations.NullMarked;
