package io.tracklet.formats.internal.fields;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The table of {@link Names}, and what a user has said beyond it. */
public final class Vocabulary implements Serializable {
  public static final String FIELDS = "tracklet.input.fields.";
  public static final String BOX = "tracklet.input.box";
  public static final Vocabulary DEFAULT =
      new Vocabulary(Map.of(), null, EmbeddingType.FLOAT32, TimestampUnit.AUTO);

  private static final long serialVersionUID = 1;

  private final Pointers ofRecord = new Pointers();
  private final Pointers ofDetection = new Pointers();
  private final Map<String, Field> columns = new HashMap<>();
  private final @Nullable BoxOrder order;
  private final EmbeddingType embedding;
  private final TimestampUnit unit;

  public Vocabulary(
      Map<Field, String> pointers,
      @Nullable BoxOrder order,
      EmbeddingType embedding,
      TimestampUnit unit) {
    this.order = order;
    this.embedding = embedding;
    this.unit = unit;
    pointers.forEach(
        (field, pointer) -> {
          (field.isOfDetection() ? ofDetection : ofRecord).add(field, pointer);
          columns.put(String.join(".", Pointers.steps(pointer)).toLowerCase(Locale.ROOT), field);
        });
  }

  public Pointers ofRecord() {
    return ofRecord;
  }

  public Pointers ofDetection() {
    return ofDetection;
  }

  /** What a table's column holds. Within a struct, its name has dots. */
  public @Nullable Meaning ofColumn(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    Field field = columns.get(lower);
    int dot = lower.lastIndexOf('.');
    if (field != null) {
      return mapped(field, name);
    } else if (dot > 0 && columns.get(lower.substring(0, dot)) == Field.BOX) {
      Meaning inner = Names.of(name.substring(dot + 1));
      return inner == null ? null : withinMapped(inner);
    }
    Meaning meaning = Names.of(name);
    return meaning == null || meaning.vague() ? null : meaning;
  }

  /** What four numbers mean where their names do not say; null if that is not set. */
  public @Nullable BoxOrder order() {
    return order;
  }

  public EmbeddingType embedding() {
    return embedding;
  }

  /** The unit of a time under this name. */
  public TimestampUnit unit(Meaning meaning) {
    return Objects.requireNonNullElse(meaning.unit(), unit);
  }

  /** A number in a box that the user has pointed at wins over any beside that box. */
  public static Meaning withinMapped(Meaning meaning) {
    return meaning.ranked(Meaning.MAPPED);
  }

  static Meaning mapped(Field field, String name) {
    Meaning usual = Names.of(name);
    return usual != null && usual.field() == field
        ? usual.ranked(Meaning.MAPPED)
        : new Meaning(field, Meaning.MAPPED, false, false, null, null);
  }
}
