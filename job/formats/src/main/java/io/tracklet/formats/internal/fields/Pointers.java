package io.tracklet.formats.internal.fields;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The places that a user has given to fields, as a tree of names from one object down. */
public final class Pointers implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<String, Pointers> children = new HashMap<>();
  private @Nullable Field field;

  /** Takes a JSON Pointer, or one name. */
  void add(Field target, String pointer) {
    Pointers node = this;
    for (String step : steps(pointer)) {
      node = node.children.computeIfAbsent(step, any -> new Pointers());
    }
    node.field = target;
  }

  static List<String> steps(String pointer) {
    return pointer.startsWith("/")
        ? Stream.of(pointer.substring(1).split("/", -1))
            .map(step -> step.replace("~1", "/").replace("~0", "~"))
            .toList()
        : List.of(pointer);
  }

  /** What lies under a name or an index, or null if nothing is mapped there. */
  public @Nullable Pointers under(String name) {
    return children.isEmpty() ? null : children.get(name);
  }

  public boolean isEmpty() {
    return children.isEmpty();
  }

  /** The meaning of this place, which has that name, or null if it only leads to others. */
  public @Nullable Meaning meaning(String name) {
    return field == null ? null : Vocabulary.mapped(field, name);
  }
}
