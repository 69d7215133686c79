package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.storage.Fields.readBox;
import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.readLongCount;
import static io.tracklet.core.internal.storage.Fields.readOptionalText;
import static io.tracklet.core.internal.storage.Fields.writeBox;
import static io.tracklet.core.internal.storage.Fields.writeCount;
import static io.tracklet.core.internal.storage.Fields.writeText;

import io.tracklet.core.internal.appearance.Gallery;
import io.tracklet.core.internal.matching.Rect;
import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.storage.Shelf;
import io.tracklet.core.model.Box;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One object as a camera's tracker knows it. */
public final class Track {
  static final int UNMATCHED = -1;

  private static final int CONFIRMED = 1;
  private static final int LOST = 2;
  private static final int IN_VIEW = 4;
  private static final int VOTES = 8;
  private static final int GALLERY = 16;
  private static final int TRAIL = 32;
  private static final int HISTORY = 64;

  /** The id that consumers see, or 0 until the track is first reported. */
  long id;

  /** Frames here are on the clock of {@link Roster#present}. */
  long firstFrame;

  final long firstTimestamp;
  final BoxFilter filter = new BoxFilter();

  /** The frame and score of the latest detection. */
  long seenFrame;

  float score;

  // Its box. A new object in each old track, each frame, would keep the garbage collector busy.
  private float left;
  private float top;
  private float width;
  private float height;

  @Nullable String label;
  @Nullable LabelVotes votes;
  @Nullable Gallery gallery;
  @Nullable Trail trail;
  @Nullable History history;

  /** Detections in all, and records without one since the latest. */
  long hits;

  long misses;

  /** Matches in a row; the detection that starts a track is not one. */
  long streak;

  boolean confirmed;
  boolean lost;

  /** Whether the track's last event was STARTED or RECOVERED. */
  boolean inView;

  // The rest lasts for one step, and is not stored.

  /** The filter's box: predicted, and after a match corrected. */
  final Rect box = new Rect();

  /** The index among the {@link Sightings} that the track has matched. */
  int match = UNMATCHED;

  boolean ended;

  Track(long firstFrame, long firstTimestamp, Box seen) {
    this.firstFrame = firstFrame;
    this.firstTimestamp = firstTimestamp;
    this.seenFrame = firstFrame;
    see(seen);
  }

  /** The box of the latest detection. */
  Box seen() {
    return new Box(left, top, width, height);
  }

  void see(Box box) {
    left = box.left();
    top = box.top();
    width = box.width();
    height = box.height();
  }

  /** Keeps the string that it has, where that says the same. */
  void relabel(@Nullable String latest) {
    if (!Objects.equals(label, latest)) {
      label = latest;
    }
  }

  public boolean isTentative() {
    return !confirmed;
  }

  /** Live or lost. */
  public boolean isConfirmed() {
    return confirmed;
  }

  public boolean isLive() {
    return confirmed && !lost;
  }

  public boolean isLost() {
    return lost;
  }

  public boolean isMatched() {
    return match != UNMATCHED;
  }

  /** Whether the track has had a detection besides the one that started it. */
  public boolean isObserved() {
    return hits > 1;
  }

  /** For the parts of the default tracker, all of whose tracks have one. */
  History history() {
    return Objects.requireNonNull(history);
  }

  /** Frames from the first detection to the latest. */
  long life() {
    return seenFrame - firstFrame;
  }

  void forgetLooks(Shelf<float[]> shelf) {
    if (gallery != null) {
      gallery.trim(0, shelf);
      gallery = null;
    }
  }

  void write(DataOutput out) throws IOException {
    writeCount(firstFrame, out);
    writeCount(firstTimestamp, out);
    writeBox(seen(), out);
    writeCount(life(), out);
    writeCount(id, out);
    writeCount(hits, out);
    writeCount(misses, out);
    writeCount(streak, out);
    out.writeFloat(score);
    writeText(label, out);
    filter.write(out);
    writeCount(
        (confirmed ? CONFIRMED : 0)
            | (lost ? LOST : 0)
            | (inView ? IN_VIEW : 0)
            | (votes != null ? VOTES : 0)
            | (gallery != null ? GALLERY : 0)
            | (trail != null ? TRAIL : 0)
            | (history != null ? HISTORY : 0),
        out);
    if (votes != null) {
      votes.write(out);
    }
    if (gallery != null) {
      gallery.write(out);
    }
    if (trail != null) {
      trail.write(out);
    }
    if (history != null) {
      history.write(out);
    }
  }

  static Track read(DataInput in) throws IOException {
    Track track = new Track(readLongCount(in), readLongCount(in), readBox(in));
    track.seenFrame += readLongCount(in);
    track.id = readLongCount(in);
    track.hits = readLongCount(in);
    track.misses = readLongCount(in);
    track.streak = readLongCount(in);
    track.score = in.readFloat();
    track.label = readOptionalText(in);
    track.filter.read(in);
    int flags = readCount(in);
    track.confirmed = (flags & CONFIRMED) != 0;
    track.lost = (flags & LOST) != 0;
    track.inView = (flags & IN_VIEW) != 0;
    track.votes = (flags & VOTES) != 0 ? LabelVotes.read(in) : null;
    track.gallery = (flags & GALLERY) != 0 ? Gallery.read(in) : null;
    track.trail = (flags & TRAIL) != 0 ? Trail.read(in) : null;
    track.history = (flags & HISTORY) != 0 ? History.read(in) : null;
    return track;
  }
}
