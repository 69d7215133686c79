/**
 * The settings: how one is read and refused, and those of trackers, sites and the job. Kafka, the
 * decoders and the model keep their own options.
 */
@NullMarked
package io.tracklet.formats.internal.config;

import org.jspecify.annotations.NullMarked;
