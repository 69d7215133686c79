package io.tracklet.formats.internal.records.avro;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/**
 * What may stand before an Avro datum to name its schema. No bare frame starts like any of these:
 * it starts with the length of a name, and they would give it the lengths 0, -1 and -98.
 */
public enum Framing {
  NONE(0),
  /** Confluent's: the byte 0, and a big-endian id. */
  ID(1 + Integer.BYTES),
  /** Confluent's: the byte 1, and a GUID. */
  GUID(1 + 2 * Long.BYTES),
  /** Avro's own: C3 01, and the schema's little-endian CRC-64-AVRO. */
  SINGLE_OBJECT(2 + Long.BYTES);

  /** The Kafka header in which Confluent's clients may put the prefix instead. */
  public static final String HEADER = "__value_schema_id";

  private static final short MARKER = 0x01c3;

  private final int length;

  Framing(int length) {
    this.length = length;
  }

  public static Framing of(byte[] record) {
    Framing framing =
        record.length < 2
            ? NONE
            : switch (record[0]) {
              case 0 -> ID;
              case 1 -> GUID;
              case (byte) 0xc3 -> record[1] == 1 ? SINGLE_OBJECT : NONE;
              default -> NONE;
            };
    return record.length < framing.length ? NONE : framing;
  }

  /** A record without its prefix. */
  public static byte[] bare(byte[] record) {
    return Arrays.copyOfRange(record, of(record).length, record.length);
  }

  public static boolean isHeader(byte[] header) {
    Framing framing = of(header);
    return (framing == ID || framing == GUID) && header.length == framing.length;
  }

  public static byte[] join(byte[] prefix, byte[] datum) {
    return ByteBuffer.allocate(prefix.length + datum.length).put(prefix).put(datum).array();
  }

  public static byte[] prefix(int id) {
    return ByteBuffer.allocate(ID.length).putInt(1, id).array();
  }

  public static byte[] prefix(Schema schema) {
    return ByteBuffer.allocate(SINGLE_OBJECT.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort(MARKER)
        .put(fingerprint(schema))
        .array();
  }

  /** A schema's CRC-64-AVRO, as 8 little-endian bytes. */
  public static byte[] fingerprint(Schema schema) {
    return ByteBuffer.allocate(Long.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(SchemaNormalization.parsingFingerprint64(schema))
        .array();
  }

  static int id(byte[] record) {
    return ByteBuffer.wrap(record).getInt(1);
  }

  static UUID guid(byte[] record) {
    ByteBuffer bytes = ByteBuffer.wrap(record);
    return new UUID(bytes.getLong(1), bytes.getLong(1 + Long.BYTES));
  }

  public int length() {
    return length;
  }
}
