/** The simulate command. */
@NullMarked
package io.tracklet.cli.simulation;

import org.jspecify.annotations.NullMarked;
