package io.tracklet.lab.internal.tuning;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A tracker, and the options in which it differs from its defaults. */
public record Candidate(String algorithm, SortedMap<String, String> options) {

  static Candidate defaultsOf(String algorithm) {
    return new Candidate(algorithm, new TreeMap<>());
  }

  Candidate with(Map<String, String> changes) {
    SortedMap<String, String> changed = new TreeMap<>(options);
    changed.putAll(changes);
    return new Candidate(algorithm, changed);
  }

  Candidate without(String option) {
    SortedMap<String, String> changed = new TreeMap<>(options);
    changed.remove(option);
    return new Candidate(algorithm, changed);
  }

  @Override
  public String toString() {
    return options.isEmpty()
        ? algorithm + " with its defaults"
        : options.entrySet().stream()
            .map(option -> option.getKey() + " " + option.getValue())
            .collect(joining(", ", algorithm + " with ", ""));
  }
}
