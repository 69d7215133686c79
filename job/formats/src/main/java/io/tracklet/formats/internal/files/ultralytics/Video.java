package io.tracklet.formats.internal.files.ultralytics;

import java.io.Serializable;
import java.util.NavigableMap;

/**
 * One camera's label files.
 *
 * @param files their names, by frame number
 */
record Video(String camera, NavigableMap<Long, String> files) implements Serializable {}
