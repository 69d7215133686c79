package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.readLongCount;
import static io.tracklet.core.internal.storage.Fields.readText;
import static io.tracklet.core.internal.storage.Fields.writeCount;
import static io.tracklet.core.internal.storage.Fields.writeText;

import io.tracklet.core.internal.appearance.Contrast;
import io.tracklet.core.internal.input.Clock;
import io.tracklet.core.internal.input.EmbeddingScreen;
import io.tracklet.core.internal.input.Tick;
import io.tracklet.core.internal.learning.Habits;
import io.tracklet.core.internal.storage.Shelf;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackEvent;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A camera's tracks as of its latest tracked frame, and the counter that their ids come from. */
public final class Roster {
  /** Oldest first. */
  final List<Track> tracks = new ArrayList<>();

  final EmbeddingScreen embeddings = new EmbeddingScreen();
  final Clock clock = new Clock();
  @Nullable Contrast contrast;
  @Nullable Habits habits;
  long lastId;

  /** How many galleries there have been, which numbers the next. */
  long galleries;

  /** The frames tracked since the camera started, and the latest of them. */
  long records;

  String camera = "";
  long frame;
  long timestamp;

  /** The frames that have passed in stalls, which the frame numbers leave out. */
  private long stalled;

  public int size() {
    return tracks.size();
  }

  public EmbeddingScreen embeddings() {
    return embeddings;
  }

  public Clock clock() {
    return clock;
  }

  /** Lets the camera learn from now on, until it is cleared. */
  public void learn() {
    if (habits == null) {
      habits = new Habits();
    }
  }

  /** The time in frames. */
  long present() {
    return frame + stalled;
  }

  /** The number that the tracker gives to the next frame, if that has none. */
  public long nextNumber() {
    return records == 0 ? 0 : frame + 1;
  }

  public boolean hasConfirmed() {
    for (Track track : tracks) {
      if (track.confirmed) {
        return true;
      }
    }
    return false;
  }

  public String camera() {
    return camera;
  }

  public int lost() {
    int lost = 0;
    for (Track track : tracks) {
      lost += track.lost ? 1 : 0;
    }
    return lost;
  }

  /** About how much memory the tracks take, with all their embeddings at hand. */
  public long roughBytes() {
    long looks = 0;
    for (Track track : tracks) {
      looks += track.gallery == null ? 0 : track.gallery.size();
    }
    return 3000 + 1000L * tracks.size() + looks * (32 + Float.BYTES * embeddings.dimensions());
  }

  void advanceTo(Frame next, Tick tick) {
    if (tick.overdue() > 0) {
      for (Track track : tracks) {
        // One that began with the previous record has not been through the stall before it.
        if (track.firstFrame == present()) {
          track.firstFrame += tick.overdue();
          track.seenFrame = track.firstFrame;
        }
      }
    }
    stalled += records == 0 ? 0 : tick.overdue() + tick.frames() - (next.number() - frame);
    records++;
    camera = next.camera();
    frame = next.number();
    timestamp = next.timestamp();
  }

  /** Ends every track, as of the latest frame, and forgets all but the id counter. */
  public void clear(TrackEvent.Reason reason, List<TrackEvent> events, Shelf<float[]> shelf) {
    tracks.forEach(track -> end(track, reason, events, shelf));
    tracks.clear();
    embeddings.forget();
    clock.forget();
    contrast = null;
    habits = null;
    stalled = 0;
    galleries = 0;
    records = 0;
    camera = "";
    frame = 0;
    timestamp = 0;
  }

  /** Marks a track as ended; {@link #sweep} then takes it off the list. */
  void end(Track track, TrackEvent.Reason reason, List<TrackEvent> events, Shelf<float[]> shelf) {
    if (!track.ended && track.id != 0) {
      events.add(event(track, TrackEvent.Type.ENDED, reason));
    }
    track.forgetLooks(shelf);
    track.ended = true;
  }

  void sweep() {
    tracks.removeIf(track -> track.ended);
  }

  TrackEvent event(Track track, TrackEvent.Type type, TrackEvent.@Nullable Reason reason) {
    return new TrackEvent(
        camera,
        frame,
        timestamp,
        track.id,
        type,
        track.label,
        track.seen(),
        track.firstTimestamp,
        reason);
  }

  public void write(DataOutput out) throws IOException {
    writeCount(lastId, out);
    writeCount(galleries, out);
    writeCount(records, out);
    writeText(camera, out);
    writeCount(frame, out);
    writeCount(timestamp, out);
    embeddings.write(out);
    out.writeBoolean(contrast != null);
    if (contrast != null) {
      contrast.write(out);
    }
    writeCount(tracks.size(), out);
    for (Track track : tracks) {
      track.write(out);
    }
    writeCount(stalled, out);
    clock.write(out);
    out.writeBoolean(habits != null);
    if (habits != null) {
      habits.write(out);
    }
  }

  public void read(DataInput in, int version) throws IOException {
    lastId = readLongCount(in);
    galleries = readLongCount(in);
    records = readLongCount(in);
    camera = readText(in);
    frame = readLongCount(in);
    timestamp = readLongCount(in);
    embeddings.read(in);
    contrast = in.readBoolean() ? Contrast.read(in) : null;
    for (int left = readCount(in); left > 0; left--) {
      tracks.add(Track.read(in));
    }
    if (version >= 2) {
      stalled = readLongCount(in);
      clock.read(in);
      if (in.readBoolean()) {
        habits = new Habits();
        habits.read(in);
      }
    }
  }
}
