/** What a camera learns of its detector and its objects. All of it is bounded, and fades. */
@NullMarked
package io.tracklet.core.internal.learning;

import org.jspecify.annotations.NullMarked;
