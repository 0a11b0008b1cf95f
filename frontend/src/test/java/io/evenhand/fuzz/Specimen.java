package io.evenhand.fuzz;

import io.evenhand.api.Cdf;
import io.evenhand.api.Criterion;
import io.evenhand.api.Options;
import io.evenhand.api.SymvolOptions;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.simulate.WrittenProgram;
import io.evenhand.solver.Budget;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.TrustedCdf;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A program, and how it is to be verified. All of it follows from one seed. */
record Specimen(long seed, String text, Options options) {
  private static final List<Function<Draft, String>> SHAPES =
      Stream.concat(EdgeShapes.ALL.stream(), RuleShapes.ALL.stream()).toList();

  /**
   * A claim whose value is 0, whatever the two conditions are. Its three parts go to different
   * rules, which so check each other to the last digit that they give.
   */
  static final String ZERO = "Pr[e] - Pr[e and g] - Pr[e and not g]";

  /** A distribution of the caller's own. */
  static final Map<String, Cdf> SUPPLIED = Map.of("logistic", x -> 1 / (1 + Math.exp(-x)));

  static Specimen of(long seed) {
    return of(seed, SHAPES);
  }

  /** One whose event has only some of the shapes. */
  static Specimen of(long seed, List<Function<Draft, String>> shapes) {
    Draft d = new Draft(new SplittableRandom(seed));
    String event = "(" + d.among(shapes).apply(d) + ")";
    if (d.chance(0.12)) {
      event = event + d.any(" and ", " or ", " == ") + condition(d);
    }
    boolean fair = d.chance(d.traits.isEmpty() ? 0.1 : 0.35);
    if (fair) {
      mark(d, event);
    } else if (d.chance(0.15)) {
      String cut =
          d.chance(0.7) ? RuleShapes.simple(d) : d.compared(d.variable() + " + " + d.variable());
      d.write("e = $1\ng = $2\nbound $3", event, cut, ZERO);
    } else {
      claim(d, event);
    }
    return new Specimen(seed, d.text(), options(d, seed));
  }

  private static String condition(Draft d) {
    return "(" + d.among(SHAPES).apply(d) + ")";
  }

  private static void mark(Draft d, String event) {
    Supplier<String> attribute =
        () -> !d.traits.isEmpty() && d.chance(0.7) ? d.among(d.traits) : RuleShapes.simple(d);
    String attributes = d.join(d.any(1, 1, 1, 2), ", ", attribute);
    String label = RuleShapes.simple(d);
    if (d.chance(0.2)) {
      d.write("qualified($1)", RuleShapes.simple(d));
    }
    d.write("sensitiveAttribute($1)\nfairnessTarget($2)\ntrueLabel($3)", attributes, event, label);
  }

  private static void claim(Draft d, String event) {
    String given = d.chance(0.15) ? condition(d) : RuleShapes.simple(d);
    String x = d.variable();
    String quantity =
        switch (d.between(0, 11)) {
          case 0, 1, 2, 3, 4, 5 -> "Pr[$1]";
          case 6, 7 -> "Pr[$1 | $2]";
          case 8 -> "Pr[$2 | $1]";
          case 9 -> d.any("Pr[$1 | $3 > other.$3]", "Pr[$1 and $3 == other.$3]");
          default ->
              Draft.fill(
                  d.any(
                      "$4 ** 0",
                      "$4 * 0",
                      "$4 - $5",
                      "$4 / $5",
                      "$4 / $4",
                      "min($4, $5)",
                      "max($4, 1)",
                      "abs($4 - 0.5) ** -1",
                      "0 / $4",
                      "(1 - $4) ** 2 * $5"),
                  "$1",
                  "$2",
                  "$3",
                  d.any("Pr[$1]", "Pr[$1 | $2]", "Pr[$1 | $3 * $3 < 0]", "Pr[$2 | $1]"),
                  d.any("Pr[$2]", "Pr[not $1]", "Pr[$1 | not $2]"));
        };
    String level = d.any("0", "1", "0.5", "0.25", "0.3", "0.75", "1e-13", "Pr[$2]");
    String assertion = quantity + d.relation() + level;
    d.write(
        d.chance(0.7)
            ? "bound " + quantity
            : "assert "
                + d.any("", "", "", "not ", "Pr[$2] > 0.5 or ", "Pr[$2] < 1 and ")
                + assertion,
        event,
        given,
        x);
  }

  /** Most runs are stopped early, and a few go far. */
  private static Options options(Draft d, long seed) {
    Options options =
        Options.defaults()
            .withSeed(seed)
            .withErrorProbability(1e-12)
            .withSteps(
                d.subtle
                    ? d.roughly(3_000, 8_000)
                    : d.chance(0.03)
                        ? d.roughly(600, d.chance(0.1) ? 200_000 : 6_000)
                        : d.roughly(20, 600))
            .withCriterion(
                d.any(
                    Criterion.GROUP,
                    Criterion.PARITY,
                    Criterion.OPPORTUNITY,
                    Criterion.ODDS,
                    Criterion.PREDICTIVE_PARITY))
            .withEpsilon(d.any(0.1, 0.2, 0.5, 0.0, 1.0));
    options = d.chance(0.5) ? options.withWidth(d.any(0.0, 1e-9, 1e-2)) : options;
    options = d.chance(0.05) ? options.withMemory(d.roughly(10_000, 1_000_000)) : options;
    options = d.chance(0.05) ? options.withExecutor(Runnable::run, 2) : options;
    options = d.chance(0.05) ? options.withRateWidth(1e-3) : options;
    return options.withSymvol(
        SymvolOptions.defaults()
            .withAdfSteps(d.any(0, 3, 5))
            .withMaximisation(d.any(SymvolOptions.Maximisation.values())));
  }

  static WrittenProgram rehearse(String text, long choice) {
    Distribution logistic = new TrustedCdf(SUPPLIED.get("logistic")::at, 1e-12);
    Script script = Script.parse("fuzz.fr", text).withDistributions(Map.of("logistic", logistic));
    return WrittenProgram.of(script, choice, Budget.unlimited());
  }

  Specimen withText(String other) {
    return new Specimen(seed, other, options);
  }

  /** The program, under a comment that tells how to run it. */
  @Override
  public String toString() {
    String width = options.width().isPresent() ? " --width " + options.width().getAsDouble() : "";
    return Draft.fill(
            "# seed $1: --threads 1 --steps $2 --criterion $3 --epsilon $4$5\n",
            seed,
            options.steps(),
            options.criterion(),
            options.epsilon(),
            width)
        + text;
  }
}
