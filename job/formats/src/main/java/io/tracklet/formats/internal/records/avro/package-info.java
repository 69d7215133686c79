/** Avro datums, in our schemas and in others', with their framings. */
@NullMarked
package io.tracklet.formats.internal.records.avro;

import org.jspecify.annotations.NullMarked;
