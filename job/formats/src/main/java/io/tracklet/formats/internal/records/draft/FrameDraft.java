package io.tracklet.formats.internal.records.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.core.internal.input.Unnumbered;
import io.tracklet.core.internal.notices.Notes;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.fields.Vocabulary;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One record while it is being read. It holds the rules that every format shares: a fault in the
 * frame's own fields throws a {@link Refusal}, and a fault in a part is noted and costs only that
 * part.
 */
public final class FrameDraft {
  public static final int WARP_LENGTH = 6;
  private static final int MOST_LETTERS = 10;

  private record Fault(Reason reason, String message) {}

  private final Limits limits;
  private final Vocabulary vocabulary;
  private final Envelope envelope;
  private Detections.Builder detections = Detections.builder();
  private final Map<String, String> labels = new HashMap<>();
  private @Nullable String lastLabel;
  private final List<Fault> faults = new ArrayList<>();
  private int unlistedFaults;
  private @Nullable String camera;
  private @Nullable Long number;
  private @Nullable Long timestamp;
  private double fraction;
  private boolean anyScore;
  private @Nullable String unread;
  private @Nullable Double fps;
  private @Nullable String stream;
  private double @Nullable [] warp;
  private byte @Nullable [] image;

  public FrameDraft(Limits limits, Vocabulary vocabulary, Envelope envelope) {
    this.limits = limits;
    this.vocabulary = vocabulary;
    this.envelope = envelope;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public boolean isOneBox() {
    return envelope.holdsOneBox();
  }

  public Limits limits() {
    return limits;
  }

  public void camera(String name) {
    if (name.isEmpty()) {
      throw Refusal.unreadable("camera is empty; it must have a name");
    }
    camera = checkedName("camera", name);
  }

  public void number(long value) {
    number = notNegative("frame", value);
  }

  public void timestamp(long millis) {
    timestamp = notNegative("timestamp", millis);
  }

  public void timestamp(BigDecimal millis) {
    timestamp(millis.longValue());
    fraction =
        millis.scale() > 0
            ? millis.subtract(BigDecimal.valueOf(millis.longValue())).doubleValue()
            : 0;
  }

  /** Takes whether a detection had a score, and where it had a number that was not read. */
  public void scored(boolean hasScore, @Nullable String pointer) {
    anyScore |= hasScore;
    unread = unread == null ? pointer : unread;
  }

  /** Forgets a list, since one with a better name has come. */
  public void dropDetections() {
    if (detections.size() > 0) {
      detections = Detections.builder();
      faults.removeIf(fault -> fault.message().startsWith("detections["));
      anyScore = false;
      unread = null;
    }
  }

  public void fps(double value) {
    if (!Double.isFinite(value) || value <= 0) {
      throw Refusal.unreadable(
          "fps is " + Decimals.text(value) + "; it must be a finite number above 0");
    }
    fps = value;
  }

  public void stream(String name) {
    stream = checkedName("stream", name);
  }

  /** Takes a warp of {@code length} values, of which the array holds no more than a warp has. */
  public void warp(double[] values, long length) {
    if (length == WARP_LENGTH) {
      warp = values;
    } else {
      note(Reason.BAD_WARP, "warp has " + length + " values; it must have " + WARP_LENGTH);
    }
  }

  public void image(byte @Nullable [] bytes) {
    image = bytes == null ? null : picture("image", bytes);
  }

  /** Refuses the record unless there is room for this many more detections. */
  public void expectDetections(long more) {
    if (more > limits.detections() - detections.size()) {
      throw Refusal.pastLimit(
          "detections has at least " + (detections.size() + more) + " entries",
          Limits.DETECTIONS,
          limits.detections());
    } else if (more > 1 && detections.size() == 0) {
      detections = Detections.builder((int) more);
    }
  }

  /** Names a field of the detection that is being read, and has not been added yet. */
  public String path(String field) {
    return "detections[" + detections.size() + "]" + field;
  }

  public void addDetection(
      float left,
      float top,
      float width,
      float height,
      float score,
      @Nullable String label,
      float @Nullable [] embedding,
      byte @Nullable [] crop) {
    // Each label is checked once and held once, however many detections have it.
    if (label != null && !label.equals(lastLabel)) {
      if (!labels.containsKey(label) && !(isShort(label) && isText(label))) {
        refuseDetection(nameRefusal(path(".label"), label).sentence());
        return;
      }
      lastLabel = labels.computeIfAbsent(label, first -> first);
    }
    String shared = label == null ? null : lastLabel;
    byte[] kept = crop == null ? null : picture(path(".crop"), crop);
    detections.add(left, top, width, height, score).label(shared).embedding(embedding).crop(kept);
  }

  public void refuseDetection(String message) {
    note(Reason.BAD_DETECTION, message);
    detections.addPlaceholder();
  }

  /** Whether the next detection's embedding may have this many values; notes it if not. */
  boolean allowsEmbedding(int dimensions) {
    if (dimensions > limits.dimensions()) {
      note(
          Reason.BAD_EMBEDDING,
          path(".embedding has " + dimensions + " values")
              + Limits.allows(Limits.DIMENSIONS, limits.dimensions()));
    }
    return dimensions > 0 && dimensions <= limits.dimensions();
  }

  /** The next detection's embedding from its bytes, if they make one. */
  public float @Nullable [] embedding(ByteBuffer bytes) {
    EmbeddingType type = vocabulary.embedding();
    int count = type.count(bytes.remaining());
    if (count < 0) {
      note(Reason.BAD_EMBEDDING, path(".embedding " + type.uneven(bytes.remaining())));
    }
    return allowsEmbedding(count) ? type.decode(bytes) : null;
  }

  public void note(Reason reason, String message) {
    if (faults.size() < MOST_LETTERS) {
      faults.add(new Fault(reason, message));
    } else {
      unlistedFaults++;
    }
  }

  /** The dead letters about the record's parts, then its frame. */
  public List<Reading> finish(Origin source) {
    Map<String, String> notes = notes();
    Frame.Builder frame = begin();
    List<Reading> readings = new ArrayList<>(faults.size() + 1);
    Origin origin = source;
    for (Fault fault : faults) {
      String message = fault.message();
      if (readings.size() == MOST_LETTERS - 1 && unlistedFaults > 0) {
        message += " (and " + unlistedFaults + " more in this record)";
      }
      readings.add(new DeadLetter(fault.reason(), message, camera, origin));
      origin = origin.withoutPayload();
    }
    frame.detections(detections.build()).fps(fps).stream(stream).warp(warp).image(image);
    readings.add(frame.origin(origin.withNotes(notes)).build());
    return readings;
  }

  public DeadLetter refused(Refusal refusal, Origin origin) {
    return new DeadLetter(refusal.reason(), refusal.sentence(), camera, origin);
  }

  private Map<String, String> notes() {
    if (timestamp != null && (anyScore || unread == null)) {
      return envelope.notes();
    }
    Map<String, String> notes = new HashMap<>(envelope.notes());
    if (timestamp == null) {
      notes.put(Notes.NO_TIME, "");
    }
    if (!anyScore && unread != null) {
      notes.put(Notes.UNREAD, unread);
    }
    return notes;
  }

  private Frame.Builder begin() {
    if (camera == null) {
      camera(required("camera", envelope.camera()));
    }
    String name = Objects.requireNonNull(camera);
    if (number == null) {
      number =
          timestamp == null
              ? required("frame", envelope.number(name))
              : Unnumbered.atMillis(timestamp + fraction);
    }
    return Frame.builder(
        name,
        number,
        timestamp == null
            ? required("timestamp", envelope.timestamp(name, number, fps))
            : timestamp);
  }

  /** The picture, unless its header declares too many pixels. */
  private byte @Nullable [] picture(String field, byte[] bytes) {
    PictureSize size = PictureSize.of(bytes).orElse(null);
    if (size == null || !size.exceeds(limits.pixels())) {
      return bytes;
    }
    note(
        Reason.BAD_IMAGE,
        field
            + " has "
            + size.width()
            + " by "
            + size.height()
            + " pixels"
            + Limits.allows(Limits.MEGAPIXELS, limits.megapixels()));
    return null;
  }

  private String checkedName(String field, String name) {
    if (!isShort(name) || !isText(name)) {
      throw nameRefusal(field, name);
    }
    return name;
  }

  private Refusal nameRefusal(String field, String name) {
    String finding = field + " is \"" + Refusal.excerpt(name) + "\"";
    return isShort(name)
        ? Refusal.unreadable(finding + "; it must be valid Unicode text")
        : Refusal.pastLimit(
            finding + ", " + name.codePointCount(0, name.length()) + " characters long",
            Limits.NAME_LENGTH,
            limits.nameLength());
  }

  private boolean isShort(String name) {
    return name.codePointCount(0, name.length()) <= limits.nameLength();
  }

  /** Half a surrogate pair has no UTF-8 form, so two names could become one Kafka key. */
  private static boolean isText(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (Character.isSurrogate(name.charAt(i))) {
        return name.codePoints().noneMatch(Refusal::isHalfCharacter);
      }
    }
    return true;
  }

  private static long notNegative(String field, long value) {
    if (value < 0) {
      throw Refusal.unreadable(field + " is " + value + "; it must not be negative");
    }
    return value;
  }

  private static <T> T required(String field, @Nullable T value) {
    if (value == null) {
      throw Refusal.unreadable(
          field + " is missing; " + Vocabulary.FIELDS + field + " says where it is");
    }
    return value;
  }

  /**
   * Decodes a view. Bytes that are not UTF-8 give half a surrogate pair, which no valid text holds,
   * so that the rule for names refuses them as it does in JSON.
   */
  public static String text(ByteBuffer view) {
    String text = new String(view.array(), view.arrayOffset(), view.remaining(), UTF_8);
    boolean valid = text.indexOf('\ufffd') < 0 || UTF_8.encode(text).equals(view);
    return valid ? text : text.replace('\ufffd', Character.MIN_HIGH_SURROGATE);
  }
}
