package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Split;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value with its PMML data type. A boolean is 1 or 0.
 *
 * @param order the categories of an ordinal field, lowest first; else empty
 */
record Field(Value value, DataType type, List<String> order) {
  Field(Value value, DataType type) {
    this(value, type, List.of());
  }

  static Field truth(Formula holds, Formula unknown) {
    return new Field(Value.indicator(holds).unless(unknown), DataType.BOOLEAN);
  }

  Field with(Value other) {
    return new Field(other, type, order);
  }

  Field as(DataType wanted) {
    if (wanted == type) {
      return this;
    }
    return new Field(
        switch (wanted) {
          case STRING -> value;
          case FLOAT -> value.single();
          case BOOLEAN, INTEGER, DOUBLE -> value.numeric();
        },
        wanted);
  }

  /** This field, with the literal of an attribute in place of missing, if there is one. */
  Field orLiteral(Element element, String key) {
    return element.has(key) ? with(value.orElse(type.constant(element.get(key), element))) : this;
  }

  Categories categories(List<String> literals) {
    return new Categories(
        type != DataType.FLOAT
            ? literals
            : literals.stream()
                .map(k -> RuntimeNumbers.name(RuntimeNumbers.single(RuntimeNumbers.spelt(k))))
                .toList());
  }

  /** False where the value is missing. */
  Split among(List<String> literals, boolean inside) {
    return value.among(categories(literals), inside, false);
  }

  Formula is(String literal) {
    return among(List.of(literal), true).formula();
  }

  /** False where the value is missing. */
  Split compare(Relation relation, String literal, Element place) {
    boolean equality = relation == Relation.EQUAL || relation == Relation.NOT_EQUAL;
    if (equality && type == DataType.STRING) {
      return among(List.of(literal), relation == Relation.EQUAL);
    }
    int rank =
        equality
            ? -1
            : type == DataType.STRING
                ? order.indexOf(literal)
                : new Categories(order).indexOf(literal);
    if (type != DataType.STRING && (equality || isInNumericOrder())) {
      return value.compare(relation, type.number(literal, place), false);
    }
    if (rank < 0) {
      throw place.unsupported(
          "ordering by " + Phrases.quote(literal) + ", which is not a value of an ordinal field,");
    }
    return among(
        IntStream.range(0, order.size())
            .filter(i -> relation.holds(Integer.compare(i, rank)))
            .mapToObj(order::get)
            .toList(),
        true);
  }

  /**
   * False if the field is ordinal, and declares its values in another order than that of numbers.
   */
  boolean isInNumericOrder() {
    return IntStream.range(1, order.size())
        .allMatch(i -> RuntimeNumbers.spelt(order.get(i - 1)) < RuntimeNumbers.spelt(order.get(i)));
  }

  /** Whether the value lies in an Interval. */
  Formula within(Element interval) {
    String closure = interval.get("closure");
    if (!closure.matches("(open|closed)(Open|Closed)")) {
      throw interval.unsupportedValue("closure");
    }
    Formula inside = value.missing().not();
    if (interval.has("leftMargin")) {
      Relation above = closure.startsWith("open") ? Relation.GREATER : Relation.AT_LEAST;
      inside = inside.and(value.is(above, type.number(interval.get("leftMargin"), interval)));
    }
    if (interval.has("rightMargin")) {
      Relation below = closure.endsWith("Open") ? Relation.LESS : Relation.AT_MOST;
      inside = inside.and(value.is(below, type.number(interval.get("rightMargin"), interval)));
    }
    return inside;
  }

  /** The relation that an operator or function names, or null. */
  static @Nullable Relation relation(String name) {
    return switch (name) {
      case "equal" -> Relation.EQUAL;
      case "notEqual" -> Relation.NOT_EQUAL;
      case "lessThan" -> Relation.LESS;
      case "lessOrEqual" -> Relation.AT_MOST;
      case "greaterThan" -> Relation.GREATER;
      case "greaterOrEqual" -> Relation.AT_LEAST;
      default -> null;
    };
  }
}
