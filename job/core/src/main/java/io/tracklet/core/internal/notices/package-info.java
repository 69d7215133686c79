/** Watches each camera for the usual mistakes. */
@NullMarked
package io.tracklet.core.internal.notices;

import org.jspecify.annotations.NullMarked;
