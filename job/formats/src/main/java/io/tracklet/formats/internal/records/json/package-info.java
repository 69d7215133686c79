/** JSON records: ours, and DeepStream's minimal payload. */
@NullMarked
package io.tracklet.formats.internal.records.json;

import org.jspecify.annotations.NullMarked;
