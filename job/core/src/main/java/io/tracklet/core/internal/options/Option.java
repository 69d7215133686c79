package io.tracklet.core.internal.options;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * One named setting of the trackers.
 *
 * @param defaultText the value where neither the user nor the algorithm's preset gives one
 * @param allowed completes the sentence "it must be ..."
 * @param parser gives nothing for a text that is not allowed
 */
public record Option<T>(
    String name,
    String defaultText,
    String description,
    String allowed,
    Function<String, Optional<T>> parser) {

  public static Option<Double> number(
      String name, String defaultText, double least, double most, String description) {
    return new Option<>(
        name,
        defaultText,
        description,
        "between " + plain(least) + " and " + plain(most),
        text -> Numbers.one(text).filter(value -> value >= least && value <= most));
  }

  public static Option<Double> fraction(String name, String defaultText, String description) {
    return number(name, defaultText, 0, 1, description);
  }

  public static Option<Integer> count(
      String name, String defaultText, int least, int most, String description) {
    return new Option<>(
        name,
        defaultText,
        description,
        "a whole number between " + least + " and " + most,
        text ->
            Numbers.one(text)
                .filter(value -> value >= least && value <= most && value % 1 == 0)
                .map(Double::intValue));
  }

  /** A value that is made of a list of numbers, such as {@code [1, 2.5]}, or is {@code none}. */
  public static <T> Option<Optional<T>> numbers(
      String name, String allowed, Function<double[], Optional<T>> maker, String description) {
    return new Option<>(
        name,
        "none",
        description,
        "none, or " + allowed,
        text ->
            text.equalsIgnoreCase("none")
                ? Optional.of(Optional.empty())
                : Optional.of(Numbers.list(text).flatMap(maker)).filter(Optional::isPresent));
  }

  public static Option<Span> span(String name, String defaultText, String description) {
    return new Option<>(name, defaultText, description, Span.ALLOWED, Span::parse);
  }

  public static Option<Boolean> flag(String name, String defaultText, String description) {
    return new Option<>(
        name,
        defaultText,
        description,
        "true or false",
        text -> oneOf(List.of("true", "false"), text).map(Boolean::valueOf));
  }

  public static Option<String> choice(
      String name, String defaultText, List<String> choices, String description) {
    String allowed = "one of " + String.join(", ", choices);
    return new Option<>(name, defaultText, description, allowed, text -> oneOf(choices, text));
  }

  /** Reads a value; the prefix goes before the option's name in the error. */
  T parse(String text, String prefix) {
    String shown = text.isBlank() ? "empty" : text;
    Optional<T> value;
    try {
      value = parser.apply(text.strip());
    } catch (IllegalArgumentException fault) {
      throw new IllegalArgumentException("In " + prefix + name + ", " + fault.getMessage(), fault);
    }
    return value.orElseThrow(
        () ->
            new IllegalArgumentException(
                prefix + name + " is " + shown + "; it must be " + allowed));
  }

  private static Optional<String> oneOf(List<String> choices, String text) {
    return Optional.of(text.toLowerCase(Locale.ROOT)).filter(choices::contains);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
