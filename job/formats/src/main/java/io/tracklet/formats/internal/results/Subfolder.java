package io.tracklet.formats.internal.results;

import io.tracklet.formats.internal.text.Locations;
import org.apache.flink.core.fs.Path;

/** The folders among a replay's results. */
public enum Subfolder {
  TRACKS("tracks"),
  EVENTS("events"),
  IDENTITIES("identities"),
  PLACE_EVENTS("place-events"),
  COUNTS("counts"),
  /** MOTChallenge files with global ids. The others hold part files. */
  GLOBAL("global"),
  DEAD_LETTERS("dead-letters");

  private final String title;

  Subfolder(String title) {
    this.title = title;
  }

  public Path in(Path results) {
    return Locations.child(results, title);
  }
}
