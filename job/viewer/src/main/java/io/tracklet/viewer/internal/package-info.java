/** Results as one page to watch. The page's own files are this package's resources. */
@NullMarked
package io.tracklet.viewer.internal;

import org.jspecify.annotations.NullMarked;
