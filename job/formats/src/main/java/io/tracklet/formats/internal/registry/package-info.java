/** The client of a Confluent schema registry. */
@NullMarked
package io.tracklet.formats.internal.registry;

import org.jspecify.annotations.NullMarked;
