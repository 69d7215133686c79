/** Scores tracks against ground truth with HOTA, CLEAR and IDF1, as TrackEval does. */
@NullMarked
package io.tracklet.lab.internal.evaluation;

import org.jspecify.annotations.NullMarked;
