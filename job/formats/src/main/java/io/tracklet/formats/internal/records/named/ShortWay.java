package io.tracklet.formats.internal.records.named;

import io.tracklet.formats.internal.fields.Meaning;
import io.tracklet.formats.internal.fields.Names;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps our own records quick. It reads a detection as far as the fields are ours and in our order,
 * up to the label, and looks no name up.
 */
final class ShortWay {
  private static final String[] NAMES = {"left", "top", "width", "height", "score"};
  private static final Meaning[] MEANINGS =
      Stream.of(NAMES).map(name -> Objects.requireNonNull(Names.of(name))).toArray(Meaning[]::new);

  private final Value in;

  /** Where the user has pointed at fields, ours may mean something else. */
  private final int most;

  private final float[] numbers = new float[NAMES.length];
  private int count;
  private @Nullable String label;

  ShortWay(Value in, Vocabulary vocabulary) {
    this.in = in;
    most = vocabulary.ofDetection().isEmpty() ? NAMES.length : 0;
  }

  static Meaning meaning(int index) {
    return MEANINGS[index];
  }

  /** Starts at a detection's first field. Returns the next name, or null at the end. */
  @Nullable String read() throws IOException {
    String name = in.nextField();
    for (count = 0; count < most && NAMES[count].equals(name) && in.isNumber(); count++) {
      numbers[count] = in.asFloat();
      name = in.nextField();
    }
    label = isWhole() && "label".equals(name) ? in.name() : null;
    return label == null ? name : in.nextField();
  }

  /** Whether it has read a box and a score. */
  boolean isWhole() {
    return count == NAMES.length;
  }

  void addTo(FrameDraft draft) {
    draft.scored(true, null);
    draft.addDetection(
        numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], label, null, null);
  }

  int count() {
    return count;
  }

  float number(int index) {
    return numbers[index];
  }

  @Nullable String label() {
    return label;
  }
}
