package io.tracklet.core.internal.options;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The values of the options that were set; all others have their defaults. */
public final class Options {
  /** The text of an option that a preset leaves to the camera to learn. No user can set it. */
  private static final String LEARNED = "learned";

  private final Map<String, String> texts;

  /** Is told the name of each option that is read. */
  private final Consumer<String> reader;

  private Options(Map<String, String> texts) {
    this(texts, name -> {});
  }

  private Options(Map<String, String> texts, Consumer<String> reader) {
    this.reader = reader;
    this.texts = Map.copyOf(texts);
  }

  public static Options none() {
    return new Options(Map.of());
  }

  /**
   * Checks a user's settings.
   *
   * @param prefix what the user wrote before each name, for errors
   * @throws IllegalArgumentException for an unknown name or a bad value
   */
  public static Options parse(
      Collection<Option<?>> known, Map<String, String> settings, String prefix) {
    List<String> keys = known.stream().map(option -> prefix + option.name()).toList();
    new TreeMap<>(settings)
        .forEach(
            (name, text) ->
                known.stream()
                    .filter(option -> option.name().equals(name))
                    .findAny()
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(Spelling.unknownKey(prefix + name, keys)))
                    .parse(text, prefix));
    return new Options(settings);
  }

  /** For a learned option, this is its plain default. */
  public <T> T get(Option<T> option) {
    reader.accept(option.name());
    return option.parse(isLearned(option) ? option.defaultText() : text(option), "");
  }

  /** The value, or null if it is learned. */
  public <T> @Nullable T fixed(Option<T> option) {
    return isLearned(option) ? null : get(option);
  }

  public boolean isLearned(Option<?> option) {
    return LEARNED.equals(texts.get(option.name()));
  }

  /** Whether any option is learned. */
  public boolean learns() {
    return texts.containsValue(LEARNED);
  }

  public boolean isSet(Option<?> option) {
    return texts.containsKey(option.name());
  }

  /** A score threshold, as the float32 that scores are compared with. */
  public float score(Option<Double> option) {
    return get(option).floatValue();
  }

  public String text(Option<?> option) {
    return texts.getOrDefault(option.name(), option.defaultText());
  }

  public Options with(Option<?> option, String text) {
    return new Options(Map.of(option.name(), text)).over(this);
  }

  /** Leaves options to each camera to learn, unless the user sets them. */
  public Options learning(Option<?>... some) {
    Options result = this;
    for (Option<?> option : some) {
      result = result.with(option, LEARNED);
    }
    return result;
  }

  /** These options, and the fallback's for those that are not set here. */
  public Options over(Options fallback) {
    Map<String, String> merged = new HashMap<>(fallback.texts);
    merged.putAll(texts);
    return new Options(merged, reader.andThen(fallback.reader));
  }

  /** The same options, which tell the name of each that is read. */
  public Options tellingReads(Consumer<String> listener) {
    return new Options(texts, listener);
  }
}
