package io.tracklet.vision.internal.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What ONNX Runtime does not tell of a model. The field numbers are those of onnx.proto. */
final class Graph {
  private static final int GRAPH = 7;
  private static final int NODE = 1;
  private static final int INITIALIZER = 5;
  private static final int INPUT = 1;
  private static final int OUTPUT = 2;
  private static final int OPERATOR = 4;
  private static final int ATTRIBUTE = 5;
  private static final int TENSOR = 5;
  private static final int FLOATS = 4;
  private static final int NAME = 8;
  private static final int RAW_DATA = 9;
  private static final int EXTERNAL_DATA = 13;
  private static final int KEY = 1;
  private static final int VALUE = 2;

  private static final Set<String> KEEPING_VALUES =
      Set.of("Identity", "Cast", "Transpose", "Gather");

  private final List<Message> nodes = new ArrayList<>();
  private final Map<String, Message> constants = new HashMap<>();

  Graph(byte[] onnx) {
    for (Message graph : new Message(ByteBuffer.wrap(onnx)).parts(GRAPH)) {
      nodes.addAll(graph.parts(NODE));
      graph.parts(INITIALIZER).forEach(tensor -> constants.put(tensor.text(NAME), tensor));
    }
    for (Message node : nodes) {
      if (node.text(OPERATOR).equals("Constant")) {
        node.parts(ATTRIBUTE).stream()
            .flatMap(attribute -> attribute.parts(TENSOR).stream())
            .forEach(tensor -> constants.put(node.text(OUTPUT), tensor));
      }
    }
  }

  /** A file in which the model keeps weights. */
  Optional<String> externalFile() {
    return constants.values().stream()
        .flatMap(tensor -> tensor.parts(EXTERNAL_DATA).stream())
        .filter(entry -> entry.text(KEY).equals("location"))
        .map(entry -> entry.text(VALUE))
        .findFirst();
  }

  /** The value that it expects for white, 1 or 255, if the model begins by scaling its input. */
  OptionalDouble ownWhite(String input) {
    String value = input;
    // A graph lists a node after those that it takes from.
    for (Message node : nodes) {
      List<String> inputs = node.parts(INPUT).stream().map(Message::text).toList();
      String operator = node.text(OPERATOR);
      if (!inputs.contains(value) || operator.equals("Shape")) {
        continue;
      } else if (KEEPING_VALUES.contains(operator)) {
        value = node.text(OUTPUT);
        continue;
      }
      double by = inputs.stream().mapToDouble(this::largest).max().orElse(0);
      if ((operator.equals("Sub") && by > 1)
          || (operator.equals("Div") && by > 100)
          || (operator.equals("Mul") && by > 0 && by < 0.01)) {
        return OptionalDouble.of(255);
      }
      return operator.equals("Sub") && by > 0 ? OptionalDouble.of(1) : OptionalDouble.empty();
    }
    return OptionalDouble.empty();
  }

  /** Of a constant's floats; 0 if there is no such constant. */
  private double largest(String name) {
    return Stream.ofNullable(constants.get(name))
        .flatMap(
            tensor -> Stream.of(FLOATS, RAW_DATA).flatMap(field -> tensor.parts(field).stream()))
        .map(Message::floats)
        .flatMapToDouble(floats -> IntStream.range(0, floats.limit()).mapToDouble(floats::get))
        .max()
        .orElse(0);
  }

  /** A Protocol Buffers message, of which only the fields with a length are read. */
  private record Message(ByteBuffer bytes) {
    List<Message> parts(int field) {
      List<Message> parts = new ArrayList<>();
      ByteBuffer in = bytes.slice();
      try {
        while (in.hasRemaining()) {
          long tag = varint(in);
          int length =
              switch ((int) tag & 7) {
                case 1 -> Long.BYTES;
                case 2 -> (int) varint(in);
                case 5 -> Integer.BYTES;
                default -> {
                  varint(in);
                  yield 0;
                }
              };
          ByteBuffer part = in.slice(in.position(), length);
          in.position(in.position() + length);
          if (tag == (((long) field << 3) | 2)) {
            parts.add(new Message(part));
          }
        }
        return parts;
      } catch (BufferUnderflowException | IndexOutOfBoundsException damaged) {
        // ONNX Runtime says what is wrong with such a file.
        return List.of();
      }
    }

    String text(int field) {
      return parts(field).stream().findFirst().map(Message::text).orElse("");
    }

    String text() {
      return UTF_8.decode(bytes.slice()).toString();
    }

    FloatBuffer floats() {
      return bytes.slice().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }

    private static long varint(ByteBuffer in) {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = in.get();
        value |= (next & 0x7fL) << shift;
        if (next >= 0) {
          return value;
        }
      }
    }
  }
}
