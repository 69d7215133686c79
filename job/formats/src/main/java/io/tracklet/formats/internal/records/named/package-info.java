/** Reads records whose fields have names, in JSON or in Avro. */
@NullMarked
package io.tracklet.formats.internal.records.named;

import org.jspecify.annotations.NullMarked;
