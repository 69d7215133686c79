package io.tracklet.formats.internal.records.named;

import io.tracklet.formats.internal.fields.Names;
import io.tracklet.formats.internal.records.draft.Refusal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Of a detection's numbers that are not read, finds the likeliest to be its score. */
final class UnreadNumber {
  private static final int DEEPEST = 3;

  private final Value in;
  private @Nullable String pointer;
  private int likelihood;

  UnreadNumber(Value in) {
    this.in = in;
  }

  /** Looks through the value of a name that is not known. */
  void look(String name) throws IOException {
    look("", name, 1);
  }

  /** Its JSON Pointer, or null. The next detection starts afresh. */
  @Nullable String take() {
    String found = pointer;
    pointer = null;
    likelihood = 0;
    return found;
  }

  private void look(String parent, String name, int depth) throws IOException {
    String path = parent + "/" + Refusal.excerpt(name).replace("~", "~0").replace("/", "~1");
    if (in.kind() == Value.Kind.OBJECT && depth < DEEPEST) {
      in.enter();
      for (String inner; (inner = in.nextField()) != null; ) {
        look(path, inner, depth + 1);
      }
    } else if (in.kind() == Value.Kind.NUMBER) {
      int mark = Names.likenessToScore(name, in.asDouble());
      pointer = mark > likelihood ? path : pointer;
      likelihood = Math.max(mark, likelihood);
    } else {
      in.skip();
    }
  }
}
