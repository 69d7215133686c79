/** The tune command. */
@NullMarked
package io.tracklet.cli.tuning;

import org.jspecify.annotations.NullMarked;
