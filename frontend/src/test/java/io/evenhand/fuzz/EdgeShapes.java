package io.evenhand.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Programs at the edges of the language's meaning. A shape writes statements into a draft, and
 * gives a condition on them; to add one, write such a method and list it.
 */
final class EdgeShapes {
  static final List<Function<Draft, String>> ALL =
      List.of(
          EdgeShapes::guarded,
          EdgeShapes::guarded,
          EdgeShapes::rare,
          EdgeShapes::extreme,
          EdgeShapes::late,
          EdgeShapes::changing,
          EdgeShapes::cancelling,
          EdgeShapes::uncovering,
          EdgeShapes::quantified,
          FreeShape::write,
          FreeShape::write,
          FreeShape::write);

  private EdgeShapes() {}

  /** An operation that is defined only where its guard holds. */
  static String guarded(Draft d) {
    String s = d.chance(0.7) ? d.count() : d.chance(0.5) ? d.variable() : rectified(d);
    String other = d.chance(0.6) ? s : d.variable();
    String guard = d.any("$1 > 0", "$1 > 0", "$1 != 0", "$1 < 0");
    String partial =
        guard.contains(">") && d.chance(0.3)
            ? d.any("log($1)", "sqrt($1)", "1/sqrt($1)", "exp(-1/$1)", "$1 * log($1)")
            : d.any("1/$1", "1/$1", "$2/$1", "$1 ** -1", "$1 ** -2", "$1/$1", "-1/$1", "1/(1/$1)");
    guard = Draft.fill(guard, s);
    partial = Draft.fill(partial, s, other);
    String test =
        partial + d.relation() + d.any(d.number(), other, other + " + " + d.number(), "0");
    return switch (d.between(0, 6)) {
      case 0, 1, 2 -> guard + " and " + test;
      case 3 -> "not " + guard + " or " + test;
      case 4 -> Draft.fill("($1 and $2) or (not $1 and $3)", guard, test, RuleShapes.simple(d));
      case 5 -> {
        d.write("assume($1)", guard);
        yield test;
      }
      default -> {
        String value = d.let("$1 if $2 else $3", partial, guard, d.number());
        d.numbers.add(value);
        yield d.compared(value + " + " + other);
      }
    };
  }

  private static String rectified(Draft d) {
    return d.let("$1($2, 0)", d.any("max", "min"), d.variable());
  }

  /** All that can happen, happens very seldom. */
  static String rare(Draft d) {
    String y = d.let("bernoulli(1 - $1)", d.any("1e-13", "1e-13", "1e-30", "1e-300"));
    d.traits.add(y);
    String never = d.any("1/$1 < 0", "1/$1 > 2", "log($1) > 0", "$1 < 0", "sqrt($1) < 1");
    String sometimes =
        d.any("$2 * $3 > 0", "$2 + $3 > 0", "$2 > 7", "$2 * $2 < $3", "max($2, $3) > 1");
    return Draft.fill(
        "($1 != 0 and " + never + ") or ($1 == 0 and " + sometimes + ")",
        y,
        d.variable(),
        d.chance(0.3) ? d.let("poisson(1000) - 100") : d.variable());
  }

  /** Draws that are scaled to the ends of the doubles, and scaled back or not. */
  static String extreme(Draft d) {
    if (d.chance(0.4)) {
      return unequal(d);
    }
    List<String> terms = new ArrayList<>();
    for (int i = d.any(1, 1, 2, 3); i > 0; i--) {
      String size = d.any(d.extreme(), "1e-308", "1e308");
      String law =
          d.any(
              "uniform(0, $1)",
              "uniform(-$1, $1)",
              "normal(0, $1)",
              "laplace(0, $1)",
              "exponential(1/$1)",
              "$1 * bernoulli(0.5)",
              "uniform($1, 2 * $1)");
      String scale = d.any("1", "1.8", "2", "30", "0.5");
      terms.add(
          i > 1 || d.chance(0.8)
              ? Draft.fill("$1 / $2 * $3", d.let(law, size), size, scale)
              : d.let(d.continuous()));
    }
    terms.add(d.draw());
    List<String> mixed = terms.stream().map(term -> "(" + term + ")").toList();
    String sum = String.join(" + ", terms);

    String value =
        switch (d.between(0, 11)) {
          case 0 -> String.join(" * ", mixed);
          case 1 -> Draft.fill("max($1, 0) - $2", sum, mixed.get(0));
          case 2 -> Draft.fill("($1) * $2", sum, d.extreme());
          case 3 -> Draft.fill("$1(300 * ($2))", d.any("exp", "sigmoid", "tanh"), sum);
          default -> sum;
        };
    return d.compared(value);
  }

  /** Such a draw beside one so much wider that a lattice for the sum is too coarse for it. */
  private static String unequal(Draft d) {
    String size = d.any("1e-308", "1e308", "1e-308", d.extreme());
    String narrow =
        d.let(d.any("uniform(0, $1)", "uniform(-$1, $1)", "laplace(0, $1)", "normal(0, $1)"), size);
    String wide = d.let(d.any("exponential(0.01)", "normal(0, 100)", "laplace(0, 30)"));
    d.subtle = true;
    return Draft.fill("$1 / $2 * $3 + $4", narrow, size, d.any("0.5", "1.8", "2", "3"), wide)
        + d.inequality()
        + d.level(wide);
  }

  /** A loop that does something only after many rounds. */
  static String late(Draft d) {
    String n = d.let("0");
    String s = d.let(d.any("bernoulli(0.5) == 1", "bernoulli(0.5)", "1", "\"a\"", "True"));
    String effect =
        d.any(
            "$2 = 2",
            "$2 = 2",
            "$2 = \"late\"",
            "$2 = $1",
            "$2 = False",
            "assume(False)",
            "$1 = -5");
    d.write(
        """
        while bernoulli($3):
            $1 += 1
            if $1 $4 $5:
        """
            + " ".repeat(8)
            + effect,
        n,
        s,
        d.any("0.5", "0.5", "0.8", "0.1"),
        d.any("==", "==", ">="),
        d.roughly(2, 14));
    d.traits.add(s);
    d.traits.add(s);
    if (d.chance(0.1)) {
      // Until the late round, this looks like a constant.
      d.write("assert $1 == 1", s);
    }
    d.numbers.add(n);
    return d.any(s + " == 2", s + " != 1", n + d.relation() + d.roughly(1, 14), n + " < 12");
  }

  /** A variable that is a string on one path and a number on another. */
  static String changing(Draft d) {
    String s = d.let("categorical({\"a\": $1, \"b\": (1 - $1)/2, \"c\": (1 - $1)/2})", d.mass());
    d.write("if $1:\n    $2 = $3", RuleShapes.simple(d), s, d.any("0", "1", "2", "True", "\"d\""));
    d.traits.add(s);
    String other = d.let("categorical({\"a\": 0.5, $1: 0.5})", d.any("0", "1", "\"b\"", "True"));
    return Draft.fill(
        d.any("$1 == \"a\"", "$1 == $2", "$1 != $2", "$1 in (0, \"b\", $2)", "$1 not in (1, 2)"),
        s,
        other);
  }

  /** Two ways to write one value, so that a continuous draw stands on a threshold. */
  static String cancelling(Draft d) {
    String relation = d.any(" == ", " != ", " <= ", " < ", " >= ", " > ");
    String form =
        d.any(
            "$1 + 0.1 + 0.2 ? $1 + 0.3",
            "max($1, $2) ? $1",
            "abs($1) ? $1",
            "$1 * $3 ? $1",
            "$1 * $3 ? 0",
            "min($1, 0) * max($1, 0) ? 0",
            "($1 + $2) ** 2 ? $1 ** 2 + $2 ** 2",
            "($1 if $3 else $2) ? $1",
            "max($1, 0) + max($2, 0) ? 0",
            "$1 * $1 ? abs($1) ** 2",
            "max($1, 0) - max(-$1, 0) ? $1",
            "($1 + 1) * ($1 - 1) ? $1 * $1 - 1",
            "tanh($1 * $3) ? 0",
            "exp($1 * $3) ? 1",
            "sqrt($1 * $1 * $3 * $3) ? 0");
    return Draft.fill(form.replace(" ? ", relation), d.variable(), d.variable(), d.count());
  }

  /** A term that gains a guard once a case is known: a quotient cancels, or a logarithm inverts. */
  static String uncovering(Draft d) {
    String x = d.variable();
    String form =
        d.any(
            "$1 * (1 / $1 if $1 > 0.2 else $2)",
            "$1 * (1 / $1 if $2 and $1 else 2)",
            "($1 + $2) / $1",
            "($1 + $3) / $1",
            "($1 * $3 + $1) / $1",
            "$3 * $1 / ($1 + $2 * $2)",
            "($1 if $2 else $3) / $1",
            "log($1) + $2",
            "log($1) * $2");
    String term = Draft.fill(form, x, d.count(), d.variable());
    String other = d.any("", "", " + $1", " * $1", " + $1 + $2", " + " + d.about("1", "1"));
    String test = d.compared("(" + term + ")" + Draft.fill(other, d.variable(), d.variable()));
    String wall = d.chance(0.5) ? " and " + d.compared(x + " + " + d.draw()) : "";
    return Draft.fill(d.any("$1 > 0.25", "0.25 < $1 < 0.75"), x) + " and " + test + wall;
  }

  /** Whether some or every small change keeps a condition. */
  static String quantified(Draft d) {
    String body =
        d.any(
            "$1 + t",
            "$1 * t + $2",
            "t * t + $1 * t",
            "abs($1 + t) - $2",
            "max($1, t) - $2 * t",
            "t ** 3 - $1 * t",
            "($1 / t if t != 0 else 0)",
            "$1 / (1 + t * t)",
            "t ** 4 - t + $1",
            "(t * t - 2) * (t - $1) ** 2",
            "(t ** 3 - $1) * (t * t - $2)",
            "t ** 3 + $1 * t * t - $2");
    String test = Draft.fill(body, d.variable(), d.variable()) + d.relation() + d.number();
    String near =
        d.any(
            "-1 <= t <= 1",
            "0 < t < 2",
            "t * t <= 4",
            "t >= 0",
            "t == 0.5",
            "t * t == 2",
            "t ** 3 == t + 1",
            "0.5 < exp(t) < 2",
            "abs(t) < sqrt(2)");
    if (d.chance(0.15)) {
      test = Draft.fill("exists(u, 0 <= u <= t and $1 + u > t * $2)", d.variable(), d.number());
    }
    if (d.chance(0.1)) {
      String curve =
          d.any("t * t + u * u == 1", "u ** 3 == t", "u * u * t < 1", "u * u == 2 * t * t");
      test = Draft.fill("exists(u, $1 and $2)", curve, test.replaceFirst("\\bt\\b", "(t + u)"));
    }
    return Draft.fill(d.any("exists(t, $1 and $2)", "forall(t, not $1 or $2)"), near, test);
  }
}
