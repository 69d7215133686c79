package io.tracklet.formats.internal.records.avro;

import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.registry.RegistryOptions;
import io.tracklet.formats.internal.registry.SchemaRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the schema that a record's prefix names, and remembers the registry's answers. */
public final class WriterSchemas {
  private static final int MOST_REMEMBERED = 1000;

  /** A replica of the registry may hear of a schema later than its first record arrives. */
  public static final Duration UNKNOWN_FOR = Duration.ofSeconds(10);

  private static final byte[] OUR_PREFIX =
      Framing.prefix(io.tracklet.schemas.Detections.getClassSchema());

  /** A schema, or else why there is none. */
  private record Known(@Nullable WriterSchema schema, String fault, long since) {}

  private final @Nullable SchemaRegistry registry;
  private final LongSupplier nanos;
  private final int capacity;
  private final Map<String, Known> byRecentUse = new LinkedHashMap<>(16, 0.75f, true);

  public WriterSchemas(@Nullable SchemaRegistry registry) {
    this(registry, System::nanoTime, MOST_REMEMBERED);
  }

  public WriterSchemas(@Nullable SchemaRegistry registry, LongSupplier nanos, int capacity) {
    this.capacity = capacity;
    this.registry = registry;
    this.nanos = nanos;
  }

  public WriterSchema of(Framing framing, byte[] record) {
    return switch (framing) {
      case NONE -> WriterSchema.OURS;
      case SINGLE_OBJECT -> byFingerprint(record);
      case ID ->
          registered(
              "schema " + Framing.id(record),
              from -> Framing.id(record) < 0 ? Optional.empty() : from.find(Framing.id(record)));
      case GUID ->
          registered("schema " + Framing.guid(record), from -> from.find(Framing.guid(record)));
    };
  }

  private static WriterSchema byFingerprint(byte[] record) {
    if (!Arrays.equals(record, 0, OUR_PREFIX.length, OUR_PREFIX, 0, OUR_PREFIX.length)) {
      throw Refusal.unreadable(
          "the record is single-object Avro with the fingerprint "
              + HexFormat.of().formatHex(record, 2, OUR_PREFIX.length)
              + ", which is not that of detections.avsc; another schema needs a schema registry");
    }
    return WriterSchema.OURS;
  }

  private synchronized WriterSchema registered(
      String name, Function<SchemaRegistry, Optional<SchemaRegistry.Entry>> lookUp) {
    if (registry == null) {
      throw Refusal.unreadable(
          "the record is Confluent-framed Avro with "
              + name
              + ", which needs "
              + RegistryOptions.URL.key()
              + "; or it is bare Avro whose camera is empty or damaged");
    }
    Known known = byRecentUse.get(name);
    if (known == null
        || (known.schema() == null && nanos.getAsLong() - known.since() > UNKNOWN_FOR.toNanos())) {
      known =
          lookUp
              .apply(registry)
              .map(this::parse)
              .orElseGet(() -> fault("the registry has no such schema"));
      byRecentUse.put(name, known);
      if (byRecentUse.size() > capacity) {
        byRecentUse.remove(byRecentUse.keySet().iterator().next());
      }
    }
    if (known.schema() == null) {
      throw Refusal.unreadable("the record names " + name + ", but " + known.fault());
    }
    return known.schema();
  }

  private Known parse(SchemaRegistry.Entry entry) {
    if (!entry.type().equals("AVRO")) {
      return fault("that is " + Refusal.excerpt(entry.type()) + ", not Avro");
    }
    try {
      return new Known(WriterSchema.parse(entry.text()), "", 0);
    } catch (IllegalArgumentException unfit) {
      return fault(String.valueOf(unfit.getMessage()));
    }
  }

  private Known fault(String cause) {
    return new Known(null, cause, nanos.getAsLong());
  }
}
