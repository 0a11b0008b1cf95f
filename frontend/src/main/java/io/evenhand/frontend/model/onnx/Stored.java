package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Reads a TensorProto: a constant, whose numbers are in a typed field or in raw bytes. */
final class Stored {
  private static final int DIMS = 1;
  private static final int DATA_TYPE = 2;
  private static final int FLOAT_DATA = 4;
  private static final int INT32_DATA = 5;
  private static final int STRING_DATA = 6;
  private static final int INT64_DATA = 7;
  static final int NAME = 8;
  private static final int RAW_DATA = 9;
  private static final int DOUBLE_DATA = 10;
  private static final int UINT64_DATA = 11;

  private Stored() {}

  static Tensor tensor(Message proto, SideFiles sides) {
    int type = (int) proto.integer(DATA_TYPE);
    Kind kind = Kind.of(type);
    List<Integer> shape = wholes(proto.integers(DIMS));
    if (kind == Kind.STRING) {
      return new Tensor(kind, shape, proto.texts(STRING_DATA).stream().map(Value::of).toList());
    }
    if (SideFiles.holds(proto)) {
      return Tensor.of(kind, shape, raw(sides.bytes(proto), type));
    }
    if (proto.has(RAW_DATA)) {
      return Tensor.of(kind, shape, raw(proto.bytes(RAW_DATA), type));
    }
    return Tensor.of(
        kind,
        shape,
        switch (type) {
          case 1 -> proto.reals(FLOAT_DATA, Float.BYTES);
          case 11 -> proto.reals(DOUBLE_DATA, Double.BYTES);
          case 7 -> proto.integers(INT64_DATA);
          case 12, 13 -> proto.integers(UINT64_DATA);
          default -> proto.integers(INT32_DATA);
        });
  }

  static List<Integer> wholes(double[] numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> RuntimeNumbers.whole(number, "a size"))
        .toList();
  }

  private static double[] raw(ByteBuffer in, int type) {
    int width =
        switch (type) {
          case 2, 3, 9 -> 1;
          case 4, 5 -> 2;
          case 1, 6, 12 -> 4;
          default -> 8;
        };
    double[] numbers = new double[in.remaining() / width];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          switch (type) {
            case 1 -> in.getFloat();
            case 11 -> in.getDouble();
            case 3 -> in.get();
            case 2, 9 -> Byte.toUnsignedInt(in.get());
            case 5 -> in.getShort();
            case 4 -> Short.toUnsignedInt(in.getShort());
            case 6 -> in.getInt();
            case 12 -> (double) Integer.toUnsignedLong(in.getInt());
            default -> (double) in.getLong();
          };
    }
    return numbers;
  }
}
