/** What files of JSON and of Avro records have in common. */
@NullMarked
package io.tracklet.formats.internal.files.records;

import org.jspecify.annotations.NullMarked;
