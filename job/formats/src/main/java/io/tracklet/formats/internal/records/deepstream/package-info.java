/** DeepStream's objects, and its Protocol Buffers payload. */
@NullMarked
package io.tracklet.formats.internal.records.deepstream;

import org.jspecify.annotations.NullMarked;
