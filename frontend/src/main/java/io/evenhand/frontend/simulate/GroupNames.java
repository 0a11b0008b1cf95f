package io.evenhand.frontend.simulate;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Source;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;

/** Tells which of a result's groups a run belongs to, by the names that the language gives them. */
final class GroupNames {
  /** An attribute's name, and the name of its opposite if it is a condition. */
  private record Heading(String name, String opposite) {}

  private final List<List<Heading>> marks = new ArrayList<>();

  /** Takes the arguments of each {@code sensitiveAttribute}; any of them may give the names. */
  GroupNames(Source source, List<List<Expression>> written) {
    for (List<Expression> arguments : written) {
      List<Heading> headings = new ArrayList<>();
      for (Expression argument : arguments) {
        headings.add(
            argument instanceof Expression.Name bare
                ? new Heading(bare.name(), "not " + bare.name())
                : new Heading(source.quote(argument), "not (" + source.quote(argument) + ")"));
      }
      marks.add(headings);
    }
  }

  /** Those of some names by which the group with these values may be called. */
  Set<String> fitting(List<Datum> values, NavigableSet<String> names) {
    Set<String> found = new HashSet<>();
    for (List<Heading> mark : marks) {
      Set<String> starts = mark.size() == values.size() ? Set.of("") : Set.of();
      for (int i = 0; i < values.size() && !starts.isEmpty(); i++) {
        Set<String> longer = new HashSet<>();
        for (String spelling : spellings(mark.get(i), values.get(i))) {
          for (String start : starts) {
            longer.add(i == 0 ? spelling : start + ", " + spelling);
          }
        }
        longer.removeIf(
            start -> !Objects.requireNonNullElse(names.ceiling(start), "").startsWith(start));
        starts = longer;
      }
      starts.stream().filter(names::contains).forEach(found::add);
    }
    return found;
  }

  private static List<String> spellings(Heading heading, Datum value) {
    if (value instanceof Datum.Word word) {
      return List.of(heading.name + " = " + word.text());
    }
    Rational number = Objects.requireNonNull(((Real) value).exact());
    BigDecimal near =
        new BigDecimal(number.numerator())
            .divide(new BigDecimal(number.denominator()), new MathContext(20))
            .stripTrailingZeros();
    List<String> spellings = new ArrayList<>();
    spellings.add(heading.name + " = " + near.toPlainString());
    spellings.add(heading.name + " = " + near);
    if (number.isZero() || number.equals(Rational.ONE)) {
      spellings.add(number.isZero() ? heading.opposite : heading.name);
    }
    return spellings;
  }
}
