/** Avro container files of detection records. */
@NullMarked
package io.tracklet.formats.internal.files.avro;

import org.jspecify.annotations.NullMarked;
