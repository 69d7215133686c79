/**
 * The only classes that know the internals of Flink's Kafka connector. Read them against its source
 * when it is upgraded.
 */
@NullMarked
package io.tracklet.flink.internal.kafka.connector;

import org.jspecify.annotations.NullMarked;
