/** Records as bytes: which format one is in, and the encoders of the topics. */
@NullMarked
package io.tracklet.formats.internal.records;

import org.jspecify.annotations.NullMarked;
