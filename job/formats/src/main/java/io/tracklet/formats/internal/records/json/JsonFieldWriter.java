package io.tracklet.formats.internal.records.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.records.draft.FieldWriter;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * One line of JSON. Absent fields are left out. NaN and the infinities are written as Python writes
 * them; only a frame can hold them, on its way to a dead letter.
 */
public final class JsonFieldWriter implements FieldWriter {
  private final StringBuilder line = new StringBuilder(1024).append('{');

  @Override
  public void text(String name, String value) {
    quote(value, field(name));
  }

  @Override
  public void whole(String name, long value) {
    field(name).append(value);
  }

  @Override
  public void float32(String name, float value) {
    Decimals.append(field(name), value);
  }

  @Override
  public void float64(String name, double value) {
    field(name).append(Decimals.text(value));
  }

  @Override
  public void bytes(String name, byte[] value) {
    field(name).append('"').append(Base64.getEncoder().encodeToString(value)).append('"');
  }

  @Override
  public void doubles(String name, double[] values) {
    array(name, () -> Arrays.stream(values).forEach(this::item));
  }

  @Override
  public void records(String name, int count, IntConsumer fields) {
    array(name, () -> IntStream.range(0, count).forEach(i -> item(() -> fields.accept(i))));
  }

  /** Writes an array whose length need not be known ahead. */
  public void array(String name, Runnable items) {
    field(name).append('[');
    items.run();
    line.append(']');
  }

  public void item(double value) {
    next().append(Decimals.text(value));
  }

  public void item(Runnable fields) {
    next().append('{');
    fields.run();
    line.append('}');
  }

  public static StringBuilder quote(String text, StringBuilder line) {
    JsonStringEncoder.getInstance().quoteAsString(text, line.append('"'));
    return line.append('"');
  }

  @Override
  public void optional(boolean present) {}

  @Override
  public byte[] finish() {
    return line.append('}').toString().getBytes(UTF_8);
  }

  private StringBuilder field(String name) {
    return next().append('"').append(name).append("\":");
  }

  private StringBuilder next() {
    char last = line.charAt(line.length() - 1);
    return last == '{' || last == '[' ? line : line.append(',');
  }
}
