package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;

/** The data types of fields, the numeric ones from narrowest to widest. */
enum DataType {
  STRING,
  BOOLEAN,
  INTEGER,
  FLOAT,
  DOUBLE;

  static DataType of(Element element, DataType otherwise) {
    return switch (element.get("dataType", "")) {
      case "" -> otherwise;
      case "string" -> STRING;
      case "boolean" -> BOOLEAN;
      case "integer" -> INTEGER;
      case "float" -> FLOAT;
      case "double" -> DOUBLE;
      default -> throw element.unsupportedValue("dataType");
    };
  }

  /** A literal of this type as a number; a float's literal is itself rounded to float32. */
  double number(String literal, Element place) {
    double spelt = RuntimeNumbers.spelt(literal);
    double number = Double.isNaN(spelt) ? place.parse(literal) : spelt;
    return this == FLOAT ? RuntimeNumbers.single(number) : number;
  }

  Value constant(String literal, Element place) {
    return this == STRING ? Value.of(literal) : Value.of(number(literal, place));
  }
}
