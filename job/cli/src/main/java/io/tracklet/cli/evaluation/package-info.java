/** The evaluate command. */
@NullMarked
package io.tracklet.cli.evaluation;

import org.jspecify.annotations.NullMarked;
