package io.tracklet.formats.internal.records.named;

import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Meaning;
import io.tracklet.formats.internal.fields.Names;
import io.tracklet.formats.internal.fields.Pointers;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the fields of an object: where the user has pointed, and else by their names. */
abstract class FieldReader {
  private static final int FIELDS = Field.values().length;

  final Value in;
  final FrameDraft draft;

  /** By each field's ordinal, the best name that it has had so far. */
  final @Nullable Meaning[] found = new Meaning[FIELDS];

  FieldReader(Value in, FrameDraft draft) {
    this.in = in;
    this.draft = draft;
  }

  /** Reads or skips the value of a known name. */
  abstract void take(Meaning meaning, String name) throws IOException;

  /** The same for a name that is not known. */
  abstract void pass(String name) throws IOException;

  final void readField(String name, Pointers pointers) throws IOException {
    Pointers inner = pointers.under(name);
    Meaning meaning = inner == null ? Names.of(name) : inner.meaning(name);
    if (meaning != null) {
      take(meaning, name);
    } else if (inner != null) {
      descend(inner);
    } else {
      pass(name);
    }
  }

  final boolean has(Field field) {
    return found[field.index()] != null;
  }

  /** Whether this is the best name so far. If so, it is noted. */
  final boolean wins(Meaning meaning) {
    boolean wins = meaning.outranks(found[meaning.field().index()]);
    if (wins) {
      found[meaning.field().index()] = meaning;
    }
    return wins;
  }

  /** On the way to a place that the user has pointed at. */
  private void descend(Pointers pointers) throws IOException {
    if (in.kind() == Value.Kind.OBJECT) {
      in.enter();
      for (String name; (name = in.nextField()) != null; ) {
        follow(name, pointers);
      }
    } else if (in.kind() == Value.Kind.LIST) {
      in.enter();
      for (long index = 0; in.nextItem(); index++) {
        follow(Long.toString(index), pointers);
      }
    }
  }

  /** Of what stands beside that place, only a score and a label are taken. */
  private void follow(String name, Pointers pointers) throws IOException {
    Meaning usual = Names.of(name);
    if (pointers.under(name) != null
        || (usual != null
            && !usual.vague()
            && (usual.field() == Field.SCORE || name.equals("label")))) {
      readField(name, pointers);
    } else {
      in.skip();
    }
  }
}
