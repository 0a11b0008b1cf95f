package io.evenhand.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Programs that the engines have a rule for. A shape writes statements into a draft, and gives a
 * condition on them; to add one, write such a method and list it.
 */
final class RuleShapes {
  static final List<Function<Draft, String>> ALL =
      List.of(
          RuleShapes::simple,
          RuleShapes::sum,
          RuleShapes::sum,
          RuleShapes::walls,
          RuleShapes::walls,
          RuleShapes::curve,
          RuleShapes::mixture,
          RuleShapes::forest,
          RuleShapes::forest,
          RuleShapes::grove,
          RuleShapes::thicket,
          RuleShapes::network,
          RuleShapes::network,
          RuleShapes::layers,
          RuleShapes::product,
          RuleShapes::hidden,
          DrawShapes::any,
          DrawShapes::any,
          RuleShapes::loop);

  private RuleShapes() {}

  static String simple(Draft d) {
    return d.compared(d.variable());
  }

  /** Independent terms, against one level or between two. */
  static String sum(Draft d) {
    List<String> terms = new ArrayList<>();
    boolean plain = d.chance(0.5);
    boolean mixtures = d.chance(0.15);
    for (String x : d.variables(mixtures ? d.between(6, 8) : d.roughly(2, 14))) {
      String form =
          mixtures
              ? "($1 if bernoulli(0.4) else $2)"
              : d.any("$1", "$1", "$1 ** 2", "abs($1)", "($1 > $2)", "max($1, $2)", "tanh($1)");
      terms.add(plain && !mixtures ? x : Draft.fill(form, x, d.number()));
    }
    String s = d.let(d.linear(terms));
    return d.chance(0.75) ? d.compared(s) : d.compared(s) + d.any(" and ", " or ") + d.compared(s);
  }

  /** Several linear comparisons, or the greatest of several scores. */
  static String walls(Draft d) {
    List<String> inputs = d.variables(d.between(2, 4));
    Supplier<String> score = () -> d.linear(some(d, inputs));
    return switch (d.between(0, 5)) {
      case 0 -> d.compared(d.any("max(", "min(") + d.join(d.between(2, 4), ", ", score) + ")");
      case 1 -> d.compared("(" + score.get() + ") / (" + score.get() + ")");
      default ->
          d.join(d.between(2, 4), d.any(" and ", " and ", " or "), () -> d.compared(score.get()));
    };
  }

  private static List<String> some(Draft d, List<String> all) {
    List<String> some = all.stream().filter(any -> d.chance(0.75)).toList();
    return some.isEmpty() ? all : some;
  }

  /** A function of one draw. */
  static String curve(Draft d) {
    String form =
        d.any(
            "$1 ** 2 + $2 * $1",
            "$1 ** 3 - $2 * $1",
            "($1 - $2) ** 2 * ($1 + 1)",
            "$1 ** 5 - $1",
            "$1 / (1 + $1 ** 2)",
            "exp($1) - 2 * $1",
            "$1 * sigmoid($1)",
            "$1 + 1 / ($1 - 0.123)",
            "sqrt(1 + $1 ** 2) - $1",
            "exp($2 * $1)",
            "sigmoid($1 + $2)",
            "log(abs($1) + 1)");
    return d.compared(Draft.fill(form, d.variable(), d.number()));
  }

  /** A draw that chooses the distributions of others. */
  static String mixture(Draft d) {
    String kind = d.count();
    List<String> inputs = new ArrayList<>();
    for (int i = d.between(1, 3); i > 0; i--) {
      inputs.add(d.let("$1 if $2 else $3", d.law(), d.compared(kind), d.law()));
    }
    d.numbers.addAll(inputs);
    return d.compared(d.linear(inputs));
  }

  /** A sum of decision trees, whose leaves may be linear. */
  static String forest(Draft d) {
    List<String> inputs = d.variables(d.between(2, 7));
    List<String> tests = new ArrayList<>();
    for (int i = d.between(3, 14); i > 0; i--) {
      tests.add(d.compared(d.among(inputs)));
    }
    Supplier<String> leaf =
        d.any(d::decimal, d::decimal, d::number, () -> d.number() + " * " + d.among(inputs));
    int depth = d.between(1, 4);
    String score = d.let(d.join(d.roughly(1, 14), " + ", () -> tree(d, tests, leaf, depth)));
    return d.compared(d.chance(0.2) ? score + " + " + d.linear(some(d, inputs)) : score);
  }

  /** So many trees on so many values that splitting on their tests does not pay. */
  static String grove(Draft d) {
    List<String> tests = new ArrayList<>();
    for (int i = d.between(5, 9); i > 0; i--) {
      String x = d.let(d.any("uniform(0, 8)", "binomial(7, 0.4)", "gaussian(4, 5)"));
      for (int level = 1; level < 8; level++) {
        tests.add(x + d.any(" < ", " >= ") + level);
      }
    }
    Supplier<String> tree = () -> tree(d, tests, d::decimal, d.any(3, 3, 3, 3, 3, 6));
    String score = d.let(d.join(d.between(8, 24), " + ", tree));
    return d.compared(score);
  }

  /** Shallow trees on too many points to count, so that boxes are cut and judged by moments. */
  static String thicket(Draft d) {
    d.subtle = d.chance(0.3);
    List<String> tests = new ArrayList<>();
    for (int i = d.between(14, 22); i > 0; i--) {
      String x = d.let(d.any("uniform(0, 4)", "binomial(3, 0.5)", "gaussian(2, 2)"));
      for (int level = 1; level < 4; level++) {
        tests.add(x + d.any(" < ", " >= ") + level);
      }
    }
    Supplier<String> tree = () -> tree(d, tests, d::decimal, d.chance(0.03) ? 5 : d.any(2, 2, 3));
    String score = d.let(d.join(d.between(25, 45), " + ", tree));
    return score + d.inequality() + d.level(score);
  }

  /** Two outputs of a network, on inputs that are all uniform or all whole numbers. */
  static String layers(Draft d) {
    String law = d.any("uniform(-2, 2)", "binomial(9, 0.4) - 4");
    List<String> layer = Stream.generate(() -> d.let(law)).limit(d.between(3, 5)).toList();
    for (int depth = 2; depth > 0; depth--) {
      List<String> inputs = layer;
      layer = Stream.generate(() -> d.let("max($1, 0)", d.linear(inputs))).limit(7).toList();
    }
    String joint = d.any(") and (", ") != (");
    return "(" + d.compared(d.let(d.linear(layer))) + joint + d.compared(d.linear(layer)) + ")";
  }

  private static String tree(Draft d, List<String> tests, Supplier<String> leaf, int depth) {
    Supplier<String> side =
        () -> depth == 1 || d.chance(0.15) ? leaf.get() : tree(d, tests, leaf, depth - 1);
    return Draft.fill("($1 if $2 else $3)", side.get(), d.among(tests), side.get());
  }

  /** Layers of units, with one output or two. */
  static String network(Draft d) {
    List<String> layer = d.variables(d.roughly(1, 8));
    String unit =
        d.chance(0.65)
            ? "max($1, 0)"
            : d.any(
                "tanh($1)",
                "sigmoid($1)",
                "($1) * sigmoid($1)",
                "($1) * (1 + tanh(0.8 * ($1)))",
                "max($1, 0.1 * ($1))",
                "min(max($1, 0), 1)",
                "abs($1)");
    for (int depth = d.any(1, 1, 2, 2, 3); depth > 0; depth--) {
      List<String> inputs = layer;
      layer =
          Stream.generate(() -> d.let(unit, d.linear(some(d, inputs)) + " + " + d.number()))
              .limit(d.roughly(2, 10))
              .toList();
    }
    String first = d.compared(d.let(d.linear(layer)));
    String joint = d.any(" and ", " or ", " != ");
    return d.chance(0.6)
        ? first
        : "(" + first + ")" + joint + "(" + d.compared(d.linear(layer)) + ")";
  }

  /** Products, quotients and curves of several draws. */
  static String product(Draft d) {
    List<String> inputs = d.variables(d.between(2, 5));
    if (d.chance(0.3)) {
      String form = d.any("(1 + 0.1 * $1)", "$1", "exp($1)", "(1 + $1 ** 2)");
      return d.compared(
          inputs.stream().map(x -> Draft.fill(form, x)).collect(Collectors.joining(" * ")));
    }
    Supplier<String> term =
        () ->
            Draft.fill(
                d.any(
                    "$1 * $2",
                    "$1 * $2",
                    "$1",
                    "($1 - $2) ** 2",
                    "$1 / (1 + $2 ** 2)",
                    "exp($1 - $2)",
                    "sqrt($1 ** 2 + $2 ** 2)",
                    "log(1 + abs($1 + $2))",
                    "tanh($1 + $2)",
                    "($1 + $2) ** 3",
                    "($1 if $1 + $2 > 0 else 1)"),
                d.among(inputs),
                d.among(inputs));
    return d.compared(d.join(d.between(1, 3), d.any(" + ", " - "), term));
  }

  /** Tests that are independent given one draw, as evidence or as a count. */
  static String hidden(Draft d) {
    String trait = d.variable();
    String noise = d.palette == Draft.Palette.DISCRETE ? d.discrete() : d.continuous();
    String form =
        d.any(
            "($1 + $2 > $3)",
            "bernoulli(sigmoid($1 + $3))",
            "(normal($1, 1) < $3)",
            "bernoulli(min(max($1, 0), 1))",
            "(abs($1 + $2 - $3) < 1)",
            "($1 * $2 > $3)");
    Supplier<String> test = () -> Draft.fill(form, trait, noise, d.number());
    if (d.chance(0.5)) {
      return d.compared(d.let(d.join(d.roughly(1, 8), " + ", test)));
    }
    for (int i = d.between(1, 3); i > 0; i--) {
      d.write("assume($1)", test.get());
    }
    return d.chance(0.5) ? d.compared(trait) : test.get();
  }

  /** A state that changes from round to round. */
  static String loop(Draft d) {
    String x = d.let(d.any("0", "1", d.variable()));
    String n = d.let("0");
    String rise = d.any("uniform(0, 1)", "exponential(2)", "bernoulli(0.6)", "1 + bernoulli(0.5)");
    String form =
        d.any(
            "while $1 < 2:\n    $1 += $3\n    $2 += 1",
            "while -2 < $1 < 3:\n    $1 += 2 * bernoulli(0.4) - 1\n    $2 += 1",
            "while bernoulli(0.6):\n    $1 += $4\n    $2 += 1",
            "while $4 < 0.5 and $2 < $5:\n    $2 += 1",
            "for i in range($5):\n    $1 = max(0, $1 + $4 - 0.5)\n    $2 += $1 > 1",
            "for i in range($5):\n    $1 = 0.8 * $1 + $4\n    $2 = max($2, $1)",
            "for i in range($5):\n    $1 = $1 * uniform(0.8, 1.3) - 0.1\n    $2 += $1 < 0",
            "for i in range($5):\n    $1 = bernoulli(0.8 if $1 else 0.3)\n    $2 += $1");
    d.write(form, x, n, rise, d.law(), d.roughly(2, 16));
    d.numbers.add(n);
    return d.compared(d.any(x, n));
  }
}
