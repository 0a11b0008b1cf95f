package io.evenhand.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Random terms and formulas, each with its value at a point, worked out in plain fractions. */
public final class RandomNodes {
  public static final List<Variable> VARIABLES =
      List.of(Variable.of(0, "x"), Variable.of(1, "y"), Variable.of(2, "z"));

  public record Real(Term term, Rational value) {}

  public record Bool(Formula formula, boolean value) {}

  private final Random random;
  private final Map<Variable, Term> point = new HashMap<>();

  public RandomNodes(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    VARIABLES.forEach(variable -> point.put(variable, Term.of(number())));
  }

  public Map<Variable, Term> point() {
    return point;
  }

  private Rational number() {
    return Rational.of(random.nextInt(7) - 3, 1 + random.nextInt(2));
  }

  public Real real(int depth) {
    if (depth == 0) {
      Term leaf = random.nextInt(3) == 0 ? Term.of(number()) : VARIABLES.get(random.nextInt(3));
      return new Real(leaf, point.getOrDefault(leaf, leaf).offset());
    }
    Real a = real(depth - 1);
    Real b = real(random.nextInt(depth));
    return switch (random.nextInt(10)) {
      case 0 -> new Real(a.term.plus(b.term), a.value.plus(b.value));
      case 1 -> new Real(a.term.minus(b.term), a.value.minus(b.value));
      case 2 -> new Real(a.term.times(b.term), a.value.times(b.value));
      case 3 ->
          b.value.isZero() ? a : new Real(a.term.dividedBy(b.term), a.value.dividedBy(b.value));
      case 4 -> new Real(a.term.pow(depth - 1), a.value.pow(depth - 1));
      case 5 -> new Real(a.term.max(b.term), a.value.max(b.value));
      case 6 -> new Real(a.term.min(b.term), a.value.min(b.value));
      case 7 -> new Real(a.term.abs().negate(), a.value.abs().negate());
      case 8 ->
          new Real(
              new Sum.Builder().add(a.term).add(Rational.HALF, b.term).add(Rational.ONE).build(),
              a.value.plus(b.value.times(Rational.HALF)).plus(Rational.ONE));
      default -> {
        Bool condition = bool(depth - 1);
        yield new Real(
            Term.choice(condition.formula, a.term, b.term), condition.value ? a.value : b.value);
      }
    };
  }

  public Bool bool(int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      Real a = real(depth);
      Real b = real(0);
      Relation relation = List.of(Relation.values()).get(random.nextInt(6));
      return new Bool(a.term.compare(relation, b.term), relation.holds(a.value.compareTo(b.value)));
    }
    Bool a = bool(depth - 1);
    Bool b = bool(depth - 1);
    return switch (random.nextInt(5)) {
      case 0 -> new Bool(a.formula.and(b.formula), a.value && b.value);
      case 1 -> new Bool(a.formula.or(b.formula), a.value || b.value);
      case 2 -> new Bool(a.formula.implies(b.formula), !a.value || b.value);
      case 3 -> new Bool(a.formula.iff(b.formula), a.value == b.value);
      default -> new Bool(a.formula.not(), !a.value);
    };
  }
}
