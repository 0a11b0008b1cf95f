package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.ValueArithmetic;

/** The types of a tensor's elements. All whole numbers are one kind, and a boolean is 1 or 0. */
enum Kind {
  FLOAT,
  DOUBLE,
  INTEGER,
  BOOLEAN,
  STRING;

  /** The kind with this number in the format's DataType. */
  static Kind of(double code) {
    return switch ((int) code) {
      case 1 -> FLOAT;
      case 2, 3, 4, 5, 6, 7, 12, 13 -> INTEGER;
      case 8 -> STRING;
      case 9 -> BOOLEAN;
      case 11 -> DOUBLE;
      case 10, 16 -> throw ModelFault.unsupported("16-bit floating point");
      default -> throw ModelFault.unsupported("the element type " + RuntimeNumbers.name(code));
    };
  }

  boolean isReal() {
    return this == FLOAT || this == DOUBLE;
  }

  ValueArithmetic arithmetic() {
    return this == FLOAT ? ValueArithmetic.SINGLE : ValueArithmetic.DOUBLE;
  }
}
