package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.merge.Merge;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.config.Settings;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cameras whose frames keep coming too late for their site. One wild timestamp is not
 * worth a notice. Nothing here is checkpointed, so a restart may repeat one.
 */
final class Lateness {
  private static final int LATE_IN_A_ROW = 5;

  /** After so many frames in time, a camera may get another notice. */
  private static final int IN_TIME_IN_A_ROW = 1000;

  private static final class Spell {
    long late;
    long inTime;
    boolean told;
  }

  private final Map<String, Map<String, Spell>> bySite = new HashMap<>();

  @Nullable DeadLetter late(String site, TrackedFrame frame) {
    Map<String, Spell> spells = bySite.computeIfAbsent(site, any -> new HashMap<>());
    if (spells.size() >= Merge.MOST_CAMERAS && !spells.containsKey(frame.camera())) {
      return null;
    }
    Spell spell = spells.computeIfAbsent(frame.camera(), any -> new Spell());
    spell.inTime = 0;
    if (++spell.late < LATE_IN_A_ROW || spell.told) {
      return null;
    }
    spell.told = true;
    String message =
        "the frames of %s around frame %d came too late for the site %s, so their global ids may be wrong; after a backlog raise %s%s.max-waiting, and else check the camera's clock against max-delay"
            .formatted(frame.camera(), frame.frame(), site, Settings.SITES, site);
    return new DeadLetter(
        DeadLetter.Reason.SITE_LATE, message, frame.camera(), new Origin("site " + site, null));
  }

  void inTime(String site, TrackedFrame frame) {
    Map<String, Spell> spells = bySite.get(site);
    Spell spell = spells == null ? null : spells.get(frame.camera());
    if (spells != null && spell != null) {
      spell.late = 0;
      if (!spell.told || ++spell.inTime >= IN_TIME_IN_A_ROW) {
        spells.remove(frame.camera());
      }
    }
  }

  void forget(String site) {
    bySite.remove(site);
  }
}
