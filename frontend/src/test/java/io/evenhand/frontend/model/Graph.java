package io.evenhand.frontend.model;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Writes small ONNX files. The numbers are those of the fields in onnx.proto. */
final class Graph {
  static final int FLOAT = 1;
  static final int INT64 = 7;
  static final int STRING = 8;
  static final int DOUBLE = 11;

  private static final Pattern ML =
      Pattern.compile(
          "TreeEnsemble\\w*|Linear\\w+|SVM\\w+|Scaler|Imputer|Normalizer|Binarizer|ZipMap"
              + "|\\w+Encoder|ArrayFeatureExtractor|FeatureVectorizer");

  private final Proto graph = new Proto().text(2, "test");
  private int opset = 17;
  private int mlOpset = 3;

  /** A graph whose input x has rows of so many floats. */
  static Graph on(int width) {
    return new Graph().input("x", FLOAT, width);
  }

  static int[] ints(int... values) {
    return values;
  }

  static double[] reals(double... values) {
    return values;
  }

  static String[] texts(String words) {
    return words.split(" ");
  }

  Graph opsets(int standard, int ml) {
    opset = standard;
    mlOpset = ml;
    return this;
  }

  Graph input(String name, int type, int width) {
    Proto shape =
        new Proto().part(1, new Proto().text(2, "N")).part(1, new Proto().whole(1, width));
    Proto tensor = new Proto().whole(1, type).part(2, shape);
    graph.part(11, new Proto().text(1, name).part(2, new Proto().part(1, tensor)));
    return this;
  }

  /** A tensor of floats in raw bytes, or of another type in that type's own field. */
  static Proto tensor(int type, int[] shape, double... values) {
    Proto tensor = new Proto().whole(2, type);
    Arrays.stream(shape).forEach(length -> tensor.whole(1, length));
    if (type == FLOAT) {
      return tensor.bytes(9, floats(values));
    }
    Arrays.stream(values).forEach(value -> tensor.whole(type == INT64 ? 7 : 5, (long) value));
    return tensor;
  }

  Graph constant(String name, Proto tensor) {
    graph.part(5, tensor.text(8, name));
    return this;
  }

  Graph weights(String name, int[] shape, double... values) {
    return constant(name, tensor(FLOAT, shape, values));
  }

  Graph vector(String name, double... values) {
    return weights(name, ints(values.length), values);
  }

  Graph indices(String name, double... values) {
    return constant(name, tensor(INT64, ints(values.length), values));
  }

  /**
   * Adds a node written as {@code "y = Add a b"}, with its attributes' names and values in turn.
   */
  Graph node(String call, Object... attributes) {
    String[] sides = call.split(" = ", -1);
    String[] words = sides[1].split(" ");
    Proto node = new Proto().text(4, words[0]);
    node.text(7, ML.matcher(words[0]).matches() ? "ai.onnx.ml" : "");
    Arrays.stream(words).skip(1).forEach(name -> node.text(1, name));
    Arrays.stream(sides[0].split(" ")).forEach(name -> node.text(2, name));
    for (int i = 0; i < attributes.length; i += 2) {
      node.part(5, attribute(attributes[i + 1]).text(1, (String) attributes[i]));
    }
    graph.part(1, node);
    return this;
  }

  private static Proto attribute(Object value) {
    Proto proto = new Proto();
    if (value instanceof Double number) {
      return proto.whole(20, 1).varint(2 << 3 | 5).raw(floats(number));
    } else if (value instanceof Integer number) {
      return proto.whole(20, 2).whole(3, number);
    } else if (value instanceof String text) {
      return proto.whole(20, 3).text(4, text);
    } else if (value instanceof Proto tensor) {
      return proto.whole(20, 4).part(5, tensor);
    } else if (value instanceof double[] numbers) {
      return proto.whole(20, 6).bytes(7, floats(numbers));
    } else if (value instanceof int[] numbers) {
      Arrays.stream(numbers).forEach(number -> proto.whole(8, number));
      return proto.whole(20, 7);
    }
    Arrays.stream((String[]) value).forEach(text -> proto.text(9, text));
    return proto.whole(20, 8);
  }

  private static byte[] floats(double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    return bytes.array();
  }

  byte[] giving(String outputs) {
    Arrays.stream(texts(outputs)).forEach(name -> graph.part(12, new Proto().text(1, name)));
    return new Proto()
        .whole(1, 8)
        .part(7, graph)
        .part(8, new Proto().whole(2, opset))
        .part(8, new Proto().text(1, "ai.onnx.ml").whole(2, mlOpset))
        .out
        .toByteArray();
  }

  /** A protocol buffers message. */
  static final class Proto {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private Proto varint(long value) {
      long rest = value;
      for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
        out.write((int) (rest & 0x7F) | 0x80);
      }
      out.write((int) rest);
      return this;
    }

    private Proto raw(byte[] bytes) {
      out.writeBytes(bytes);
      return this;
    }

    Proto whole(int field, long value) {
      return varint((long) field << 3).varint(value);
    }

    private Proto bytes(int field, byte[] bytes) {
      return varint((long) field << 3 | 2).varint(bytes.length).raw(bytes);
    }

    Proto text(int field, String text) {
      return bytes(field, text.getBytes(StandardCharsets.UTF_8));
    }

    Proto part(int field, Proto part) {
      return bytes(field, part.out.toByteArray());
    }
  }
}
