package io.tracklet.lab.internal.evaluation;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.SeqInfo;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** One sequence's labels. Load them once and score any number of results, from any thread. */
public final class Truth {
  /** Holds the sequence folders of detections that lie loose. The search for inputs skips it. */
  public static final String SUBFOLDER = "_truth";

  private final Boxes labels;

  /** The number of frames, where seqinfo.ini gives it. */
  private final @Nullable Long length;

  private Truth(Boxes labels, @Nullable Long length) {
    this.labels = labels;
    this.length = length;
  }

  /** Reads a sequence folder or a labels file. */
  public static Truth read(Path sequence) throws IOException {
    Path file = Layout.labelsOf(sequence);
    Path folder = Layout.sequenceAround(file);
    try {
      SeqInfo info = folder == null ? SeqInfo.NONE : SeqInfo.ofFolder(Locations.of(folder));
      return new Truth(MotFile.labels(file), info.length());
    } catch (BadFileException e) {
      throw new UserMistake(String.valueOf(e.getMessage()), e);
    }
  }

  /** The labels files of a sequence folder or a folder of those, by the sequence's name. */
  public static SortedMap<String, Path> filesIn(Path set) throws IOException {
    return Layout.labels(set);
  }

  /** Collects labels in code. The name is for messages. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Scores one camera's tracks, in any order. */
  public Scores score(List<TrackedFrame> frames) {
    return score(results(frames));
  }

  /** Scores a file of results in MOTChallenge's format. */
  public Scores score(Path results) throws IOException {
    return score(results(results));
  }

  /** What one camera's tracks get wrong, in order of frame. */
  public List<Mistake> mistakes(List<TrackedFrame> frames) {
    return Mistake.in(new Overlaps(labels, results(frames)));
  }

  /** The labels of these frames and of those between them. */
  public Truth between(long first, long last) {
    return new Truth(labels.between(first, last), null);
  }

  Scores score(Boxes results) {
    return new Scores(new Overlaps(labels, results));
  }

  Boxes labels() {
    return labels;
  }

  Boxes results(List<TrackedFrame> frames) {
    List<Entry> entries = new ArrayList<>();
    for (TrackedFrame frame : frames) {
      for (TrackedBox track : frame.tracks()) {
        entries.add(entry(frame.frame(), track.id(), track.box()));
      }
    }
    return checked(new Boxes(frames.isEmpty() ? "" : frames.get(0).camera(), entries));
  }

  Boxes results(Path file) throws IOException {
    try {
      return checked(MotFile.results(file));
    } catch (BadFileException e) {
      throw new UserMistake(String.valueOf(e.getMessage()), e);
    }
  }

  Boxes checked(Boxes results) {
    if (length != null) {
      long lastLabelled = labels.size() == 0 ? 0 : labels.frameAt(labels.size() - 1);
      results.requireWithin(Math.min(1, labels.frameAt(0)), Math.max(length, lastLabelled));
    }
    return results;
  }

  private static Entry entry(long frame, long id, Box box) {
    return new Entry(
        frame, id, box.left(), box.top(), box.width(), box.height(), Entry.Role.COUNTED, 0);
  }

  /** Collects labels that all count. */
  public static final class Builder {
    private final String name;
    private final List<Entry> entries = new ArrayList<>();

    private Builder(String name) {
      this.name = name;
    }

    public Builder add(long frame, long id, Box box) {
      entries.add(entry(frame, id, box));
      return this;
    }

    public Truth build() {
      return new Truth(new Boxes(name, entries), null);
    }
  }
}
