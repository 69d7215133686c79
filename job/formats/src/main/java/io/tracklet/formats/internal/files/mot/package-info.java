/** MOTChallenge rows, as text or .npy: lone files, and sequence folders with their side files. */
@NullMarked
package io.tracklet.formats.internal.files.mot;

import org.jspecify.annotations.NullMarked;
