package io.tracklet.core.internal.notices;

import static io.tracklet.core.model.DeadLetter.Reason.CLOCK_MISMATCH;
import static io.tracklet.core.model.DeadLetter.Reason.LABEL_FLICKER;
import static io.tracklet.core.model.DeadLetter.Reason.LOW_SCORES;
import static io.tracklet.core.model.DeadLetter.Reason.NO_KEY;
import static io.tracklet.core.model.DeadLetter.Reason.NO_SCORES;

import io.tracklet.core.internal.input.Refusals;
import io.tracklet.core.internal.input.Timing;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.TrackerOptions;
import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.internal.tracking.Roster;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one camera has shown of the usual mistakes since its start. Each is told once. */
public final class Notices {
  /** The dead letters that leave nothing out. */
  public static final Set<Reason> REASONS =
      Set.of(
          LOW_SCORES,
          NO_SCORES,
          LABEL_FLICKER,
          NO_KEY,
          CLOCK_MISMATCH,
          Reason.NO_EMBEDDINGS,
          Reason.RECORDS_LOST,
          Reason.SITE_LATE);

  /** A reason's place here is its bit in the stored state. */
  private static final List<Reason> STORED =
      List.of(NO_KEY, NO_SCORES, LOW_SCORES, LABEL_FLICKER, CLOCK_MISMATCH);

  /** One change of partition is what adding partitions to a topic does. */
  private static final int MOVES = 2;

  private int told;
  private int partition = -1;
  private int moves;
  private LowScores lowScores = new LowScores();
  private Flicker flicker = new Flicker();
  private Drift drift = new Drift();

  /** What the notices need of a camera's options. */
  public record Rules(float startScore, boolean mixesLabels, Timing timing) {
    public Rules(Options options) {
      this(LowScores.needed(options), TrackerOptions.mixesLabels(options), new Timing(options));
    }
  }

  /** Takes each record as it comes, in order or not. */
  public void arrived(Frame frame, Refusals letters) {
    Map<String, String> notes = frame.origin().notes();
    if (notes.isEmpty()) {
      return;
    }
    int before = partition;
    partition = number(notes.get(Notes.PARTITION));
    moves = Math.min(MOVES, moves + (before >= 0 && partition >= 0 && before != partition ? 1 : 0));
    if (isDue(NO_KEY) && (notes.containsKey(Notes.NO_KEY) || moves == MOVES)) {
      String seen = moves == MOVES ? "through several partitions" : "without a key";
      tell(
          NO_KEY,
          "its records come "
              + seen
              + ", so they can overtake each other and be dropped; send the camera's name as each record's Kafka key",
          frame,
          letters);
    }
    String unread = notes.get(Notes.UNREAD);
    if (unread != null && isDue(NO_SCORES)) {
      tell(NO_SCORES, noScores(unread), frame, letters);
    }
  }

  /** Takes the note {@link Notes#UNREAD}. */
  public static String noScores(String unread) {
    return "its detections have no score, so each counts as certain, but "
        + unread
        + " is a number that is not read; if that is the score, set tracklet.input.fields.score="
        + unread;
  }

  /** Whether disorder is likely to come from the keys. */
  public boolean isScattered() {
    return moves > 0 || !isDue(NO_KEY);
  }

  /** Takes a frame that has been tracked, so many seconds after the one before. */
  public void tracked(Frame frame, double seconds, Roster roster, Rules rules, Refusals letters) {
    if (isDue(LOW_SCORES)) {
      tell(
          LOW_SCORES,
          lowScores.see(frame, seconds, roster.hasConfirmed(), rules.startScore()),
          frame,
          letters);
    }
    if (isDue(LABEL_FLICKER) && !rules.mixesLabels()) {
      tell(LABEL_FLICKER, flicker.see(roster, seconds), frame, letters);
    }
    if (isDue(CLOCK_MISMATCH) && !frame.origin().notes().containsKey(Notes.NO_TIME)) {
      tell(CLOCK_MISMATCH, drift.see(frame, rules.timing()), frame, letters);
    }
  }

  /**
   * Forgets the camera's run. Its keys are forgotten only at an end, as disorder looks like
   * restarts.
   */
  public void restart(boolean ends) {
    told &= ends ? 0 : bit(NO_KEY);
    partition = ends ? -1 : partition;
    moves = ends ? 0 : moves;
    lowScores = new LowScores();
    flicker = new Flicker();
    drift = new Drift();
  }

  /** An input may end before the evidence is full, and must not then give nothing in silence. */
  public void inputEnds(String camera, Rules rules, Refusals letters) {
    String finding = isDue(LOW_SCORES) ? lowScores.atEnd(rules.startScore()) : null;
    if (finding != null) {
      letters.notice(
          new DeadLetter(
              LOW_SCORES,
              about(camera, finding),
              camera,
              new Origin("the end of the input", null)));
    }
  }

  public void write(DataOutput out) throws IOException {
    out.writeByte(told);
    Fields.writeCount(partition + 1L, out);
    out.writeByte(moves);
    lowScores.write(out);
    flicker.write(out);
    drift.write(out);
  }

  public void read(DataInput in) throws IOException {
    told = in.readByte();
    partition = Fields.readCount(in) - 1;
    moves = in.readByte();
    lowScores.read(in);
    flicker.read(in);
    drift.read(in);
  }

  private boolean isDue(Reason reason) {
    return (told & bit(reason)) == 0;
  }

  private void tell(Reason reason, @Nullable String finding, Frame frame, Refusals letters) {
    if (finding != null) {
      told |= bit(reason);
      letters.notice(
          new DeadLetter(
              reason,
              about(frame.camera(), finding),
              frame.camera(),
              frame.origin().withoutPayload()));
    }
  }

  private static String about(String camera, String finding) {
    return "camera " + camera + ": " + finding;
  }

  private static int bit(Reason reason) {
    return 1 << STORED.indexOf(reason);
  }

  private static int number(@Nullable String text) {
    try {
      return text == null ? -1 : Math.max(-1, Integer.parseInt(text));
    } catch (NumberFormatException none) {
      return -1;
    }
  }

  /** To three digits. */
  static String rounded(double value) {
    return new BigDecimal(value, new java.math.MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
