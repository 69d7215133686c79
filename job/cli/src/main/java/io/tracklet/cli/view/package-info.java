/** The view command. */
@NullMarked
package io.tracklet.cli.view;

import org.jspecify.annotations.NullMarked;
