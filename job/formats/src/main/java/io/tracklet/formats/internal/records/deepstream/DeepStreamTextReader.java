package io.tracklet.formats.internal.records.deepstream;

import com.fasterxml.jackson.core.io.NumberInput;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.records.draft.DetectionDraft;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the objects of DeepStream's minimal JSON: {@code id|left|top|right|bottom|type}, then
 * sections that each start with {@code #|}.
 */
public final class DeepStreamTextReader {
  private static final List<String> CORNERS = List.of("left", "top", "right", "bottom");
  private static final int TYPE = 5;

  /** The mark before SV3DT can be glued to a number. */
  private static final Pattern SECTION = Pattern.compile("(?:\\||(?=#\\|SV3DT))#(?:\\||$)");

  /** As C++ prints them. */
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(?:nan|inf)");

  /** DeepStream writes up to four; any past this many are not looked at. */
  private static final int MOST_SECTIONS = 16;

  private final FrameDraft draft;
  private final DetectionDraft detection;

  public DeepStreamTextReader(FrameDraft draft) {
    this.draft = draft;
    this.detection = new DetectionDraft(draft);
  }

  /** Adds the object to the draft, or a placeholder for it. */
  public void read(String object) {
    if (object.isEmpty()) {
      // The one entry of a frame without objects.
      return;
    }
    String[] sections = SECTION.split(object, MOST_SECTIONS + 1);
    String[] head = sections[0].split("\\|", TYPE + 2);
    if (head.length <= TYPE) {
      detection.spoil(mismatch("", object, "id|left|top|right|bottom|type"));
    } else {
      readHead(head);
      readSections(sections, head.length > TYPE + 1 ? head[TYPE + 1] : "");
    }
    detection.finish();
  }

  private void readHead(String[] head) {
    float[] corners = new float[CORNERS.size()];
    for (int i = 0; i < corners.length; i++) {
      Float corner = number(head[1 + i]);
      if (corner == null) {
        detection.spoil(mismatch("." + CORNERS.get(i), head[1 + i], "a number"));
      } else {
        corners[i] = corner;
      }
    }
    DeepStreamObject.corners(corners, detection);
    DeepStreamObject.type(head[TYPE], detection);
  }

  /** The confidence ends the attributes, or a pose after them, or else follows the type. */
  private void readSections(String[] sections, String afterType) {
    String withConfidence = afterType;
    for (int i = 1; i < Math.min(sections.length, MOST_SECTIONS); i++) {
      String section = sections[i];
      if (section.startsWith("embedding|")) {
        detection.embedding(readEmbedding(section.split("\\|", 3)[1]));
      } else if (section.startsWith("pose") || (i == 1 && !section.startsWith("SV3DT|"))) {
        withConfidence = section;
      }
    }
    Float confidence = number(withConfidence.substring(withConfidence.lastIndexOf('|') + 1));
    if (confidence != null) {
      DeepStreamObject.confidence(confidence, detection);
    }
  }

  private float @Nullable [] readEmbedding(String values) {
    for (int start = 0, end; start < values.length(); start = end + 1) {
      int comma = values.indexOf(',', start);
      end = comma < 0 ? values.length() : comma;
      String text = values.substring(start, end);
      Float value = number(text);
      if (value == null) {
        detection.dropEmbeddingValues();
        draft.note(Reason.BAD_EMBEDDING, mismatch(".embedding's value", text, "a number"));
        return null;
      }
      detection.embeddingValue(value);
    }
    return detection.embeddingValues();
  }

  private static @Nullable Float number(String text) {
    if (Decimals.isDecimal(text)) {
      return NumberInput.parseFloat(text.strip(), true);
    }
    return NOT_FINITE.matcher(text).matches() ? Float.valueOf(Float.NaN) : null;
  }

  private String mismatch(String field, String text, String expected) {
    return draft.path(field) + " is \"" + Refusal.excerpt(text) + "\"; it must be " + expected;
  }
}
