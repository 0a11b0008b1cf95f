package io.evenhand.fuzz;

import java.util.List;
import java.util.stream.Stream;

/** Shapes of many continuous draws, whose rules the other shapes seldom reach. */
final class DrawShapes {
  private DrawShapes() {}

  static String any(Draft d) {
    if (d.palette == Draft.Palette.DISCRETE) {
      return d.chance(0.3) ? scorecards(d) : jumps(d);
    }
    return switch (d.between(0, 4)) {
      case 0 -> walk(d);
      case 1 -> twoSums(d);
      case 2 -> growth(d);
      case 3 -> gaussianWalls(d);
      default -> jumps(d);
    };
  }

  private static String walk(Draft d) {
    String x = d.let("0");
    String n = d.let("0");
    String step = d.continuous() + d.any("", "", " + " + d.discrete(), " - " + d.continuous());
    String test =
        d.any(
            "if $1 > $5: break",
            "if abs($1) > 1 + abs($5): break",
            "$2 += $1 < $5",
            "$1 = max($1, $5)",
            "if $1 < $5 or bernoulli(0.2): break",
            "assume($1 > $5 - 4)");
    d.write(
        "for i in range($4):\n    $1 = "
            + d.any("", "", "0.5 * ", "-")
            + "$1 + $3\n    "
            + test
            + "\n    $2 += 1",
        x,
        n,
        step,
        d.between(5, 9),
        d.number());
    return d.compared(d.any(x, n));
  }

  private static String twoSums(Draft d) {
    List<String> inputs =
        Stream.generate(
                () ->
                    d.let(
                        d.any(
                            d.gaussian(),
                            d.flat(),
                            "uniform(0, 1)",
                            "exponential(2)",
                            "laplace(0, 1)",
                            "bernoulli(0.3)")))
            .limit(d.between(7, 9))
            .toList();
    List<String> bent =
        inputs.stream()
            .map(x -> Draft.fill(d.chance(0.85) ? "$1" : d.any("abs($1)", "($1 > 0.5)"), x))
            .toList();
    String first = d.let(d.linear(inputs));
    String second = d.let(d.linear(d.chance(0.7) ? inputs : bent));
    return d.compared(first) + d.any(" and ", " or ") + d.compared(second);
  }

  private static String scorecards(Draft d) {
    String first = d.let("0");
    String second = d.let("0");
    for (int i = 0; i < 8; i++) {
      String x = d.let("categorical({0: 0.3, 1: 0.5, 2: 0.2})");
      d.write(
          "$1 += $4 * $3\n$2 += $5 * ($3 > 0)", first, second, x, d.between(1, 2), d.any(-1, 1));
    }
    return d.compared(first) + d.any(" and ", " or ") + d.compared(second);
  }

  private static String growth(Draft d) {
    String factor =
        d.any(
            "uniform(0.8, 1.3)",
            "(1 - uniform(0, 1))",
            "normal(1, 0.25)",
            "(1 + exponential(2))",
            "gamma(3, 0.5)",
            "beta(2, 1.5)",
            "weibull(2, 1)",
            "lognormal(0, 0.5)");
    String worth =
        d.let(
            d.join(
                d.between(3, 6),
                d.any(" * ", " * ", " / "),
                () -> d.chance(0.8) ? factor : "(" + d.law() + ")"));
    return d.compared(worth);
  }

  private static String gaussianWalls(Draft d) {
    List<String> inputs =
        Stream.generate(() -> d.let(d.gaussian())).limit(d.between(3, 4)).toList();
    return d.join(d.between(3, 5), " and ", () -> d.linear(inputs) + " < " + d.decimal());
  }

  /** A loop with jumps, which the condition may not use. */
  private static String jumps(Draft d) {
    String n = d.let("0");
    String heading = d.any("for i in range(3):", "while bernoulli(0.6):", "while $1 < 3:");
    d.write(
        heading
            + "\n    $1 += 1\n    if $2: $4\n    $1 += $3\n    if bernoulli(0.5): $5\n    $1 += 1",
        n,
        d.compared(d.law()),
        d.palette == Draft.Palette.DISCRETE ? "bernoulli(0.5)" : "abs(" + d.continuous() + ")",
        d.any("break", "continue"),
        d.any("break", "continue"));
    return d.compared(d.chance(0.7) ? n : d.variable());
  }
}
