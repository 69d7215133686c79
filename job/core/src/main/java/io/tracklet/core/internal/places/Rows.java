package io.tracklet.core.internal.places;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.PlaceEvent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects what one call gives, for a camera or for a site. */
public final class Rows {
  private final List<PlaceEvent> events = new ArrayList<>(0);
  private final List<Count> counts = new ArrayList<>(0);
  private String owner = "";
  private boolean ofSite;

  public List<PlaceEvent> events() {
    return events;
  }

  public List<Count> counts() {
    return counts;
  }

  void belongTo(String name, boolean isSite) {
    owner = name;
    ofSite = isSite;
  }

  @Nullable String camera() {
    return ofSite ? null : owner;
  }

  @Nullable String site() {
    return ofSite ? owner : null;
  }

  void add(PlaceEvent event) {
    events.add(event);
  }

  void add(Count count) {
    counts.add(count);
  }
}
