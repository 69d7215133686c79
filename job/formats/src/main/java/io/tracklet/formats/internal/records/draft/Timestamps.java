package io.tracklet.formats.internal.records.draft;

import io.tracklet.formats.internal.fields.TimestampUnit;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;

/** Turns the times that producers write into epoch milliseconds, rounding down. */
public final class Timestamps {
  public static final ConfigOption<TimestampUnit> UNIT =
      ConfigOptions.key("tracklet.input.timestamp-unit")
          .enumType(TimestampUnit.class)
          .defaultValue(TimestampUnit.AUTO)
          .withDescription("The unit of timestamps that name none. With auto, their size tells.");

  private static final List<DateTimeFormatter> ISO_8601 =
      List.of(iso("uuuu-MM-dd'T'HH:mm[:ss]"), iso("uuuuMMdd'T'HHmm[ss]"));

  private Timestamps() {}

  public static long fromNumber(BigDecimal value, TimestampUnit unit) {
    return millis(value, unit).longValue();
  }

  /** With its fraction, which may be all that tells two frames apart. */
  public static BigDecimal millis(BigDecimal value, TimestampUnit unit) {
    if (value.signum() < 0) {
      throw refusal(value.toString(), "it must not be negative");
    }
    BigDecimal millis =
        switch (unit == TimestampUnit.AUTO ? unitBySize(value) : unit) {
          case SECONDS -> value.movePointRight(3);
          case AUTO, MILLISECONDS -> value;
          case MICROSECONDS -> value.movePointLeft(3);
          case NANOSECONDS -> value.movePointLeft(6);
        };
    if (millis.toBigInteger().bitLength() >= Long.SIZE) {
      throw refusal(value.toString(), "it is too large for milliseconds in 64 bits");
    }
    return millis;
  }

  /** From 2001 to 2286, a time has 10 digits in seconds, and 3 more in each finer unit. */
  private static TimestampUnit unitBySize(BigDecimal value) {
    int digits = value.signum() == 0 ? 1 : value.precision() - value.scale();
    if (digits == 10) {
      return TimestampUnit.SECONDS;
    } else if (digits <= 13) {
      return TimestampUnit.MILLISECONDS;
    } else if (digits == 16) {
      return TimestampUnit.MICROSECONDS;
    } else if (digits == 19) {
      return TimestampUnit.NANOSECONDS;
    }
    throw refusal(value.toString(), "its size does not tell its unit, so set " + UNIT.key());
  }

  public static long fromText(String text) {
    String standard = text.strip().replace(' ', 'T').replace(',', '.');
    for (DateTimeFormatter format : ISO_8601) {
      try {
        return format.parse(standard, Instant::from).toEpochMilli();
      } catch (DateTimeException | ArithmeticException e) {
        // The next format may fit.
      }
    }
    throw refusal(
        '"' + text + '"',
        "it must be a number, or ISO 8601 with a time zone, such as 2026-03-02T09:15:04.250Z");
  }

  private static DateTimeFormatter iso(String dateAndTime) {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(dateAndTime)
        .optionalStart()
        .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
        .optionalEnd()
        .appendPattern("[XXX][X]")
        .toFormatter(Locale.ROOT)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  private static Refusal refusal(String value, String cause) {
    return Refusal.unreadable("timestamp is " + Refusal.excerpt(value) + "; " + cause);
  }
}
