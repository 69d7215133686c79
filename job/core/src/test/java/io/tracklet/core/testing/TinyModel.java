package io.tracklet.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Writes ONNX models that are a short chain of operators. Numbers are onnx.proto's. */
public final class TinyModel {
  /** A dimension that the model leaves open. */
  public static final int ANY = -1;

  private static final int FLOAT = 1;

  private TinyModel() {}

  /** Its embedding is the patch's mean colour. */
  public static byte[] meanColour(int batch) {
    return of(List.of("GlobalAveragePool", "Flatten"), batch, 3, 8, 4);
  }

  /** Its embedding is its input. */
  public static byte[] echo(int... shape) {
    return of(List.of("Flatten"), shape);
  }

  /** The mean colour, after an operator has combined the input with a constant. */
  public static byte[] meanColourAfter(String operator, float constant) {
    byte[] raw = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putFloat(constant).array();
    return meanColourAfter(operator, weight().bytes(9, raw));
  }

  /** The same, with the constant in a file of its own. */
  public static byte[] withExternalData(String file) {
    Message location = new Message().text(1, "location").text(2, file);
    return meanColourAfter("Add", weight().part(13, location).number(14, 1));
  }

  public static byte[] of(List<String> operators, int... shape) {
    return of(new Message(), "images", operators, shape);
  }

  private static Message weight() {
    return new Message().number(1, 1).number(2, FLOAT).text(8, "weight");
  }

  private static byte[] meanColourAfter(String operator, Message weight) {
    Message node = new Message().text(1, "images").text(1, "weight").text(2, "first");
    Message graph = new Message().part(5, weight).part(1, node.text(4, operator));
    return of(graph, "first", List.of("GlobalAveragePool", "Flatten"), ANY, 3, 8, 4);
  }

  private static byte[] of(Message graph, String input, List<String> operators, int... shape) {
    graph.text(2, "tiny");
    String value = input;
    for (String operator : operators) {
      graph.part(1, new Message().text(1, value).text(2, operator).text(4, operator));
      value = operator;
    }
    Message sizes = new Message();
    for (int i = 0; i < shape.length; i++) {
      sizes.part(
          1, shape[i] == ANY ? new Message().text(2, "d" + i) : new Message().number(1, shape[i]));
    }
    graph.part(11, tensor("images", new Message().number(1, FLOAT).part(2, sizes)));
    graph.part(12, tensor(value, new Message().number(1, FLOAT)));
    Message operatorSet = new Message().number(2, 13);
    return new Message().number(1, 8).part(7, graph).part(8, operatorSet).out.toByteArray();
  }

  private static Message tensor(String name, Message type) {
    return new Message().text(1, name).part(2, new Message().part(1, type));
  }

  /** A Protocol Buffers message. */
  private static final class Message {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Message number(int field, int value) {
      return varint(field << 3).varint(value);
    }

    Message text(int field, String text) {
      return bytes(field, text.getBytes(UTF_8));
    }

    Message part(int field, Message part) {
      return bytes(field, part.out.toByteArray());
    }

    private Message bytes(int field, byte[] bytes) {
      varint((field << 3) | 2).varint(bytes.length).out.writeBytes(bytes);
      return this;
    }

    private Message varint(int value) {
      out.write(value < 128 ? value : value | 128);
      return value < 128 ? this : varint(value >>> 7);
    }
  }
}
