package io.evenhand.frontend.repair;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.frontend.choices.Margins;
import io.evenhand.frontend.program.Hazard;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.verify.CriterionQuestions;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Quantifiers;
import io.evenhand.volume.Question;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Guesses, on a simulated crowd, what some values of the holes would change and achieve. */
final class Guide {
  /** The margin where something is undefined or a mistake is made. */
  private static final double HOPELESS = -10;

  private static final double FEW_PEOPLE = 3;

  /**
   * A guess for one point.
   *
   * @param margin the least of the claims' margins, so it is positive if they all seem to hold
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
  record Guess(double[] point, double changed, double margin) {}

  private final Question changed;
  private final Question mistaken;
  private final @Nullable CriterionQuestions criterion;
  private final @Nullable Quantity assertions;
  private final double threshold;

  /** For each question, the positions of its yes and of its condition among the counts. */
  private final Map<Question, int[]> positions = new HashMap<>();

  private final SimulatedCrowd crowd;
  private final List<double[]> scenarios;

  /**
   * Draws a crowd.
   *
   * @param scenarios values of the unknowns, for all of which a point must pass. It may grow
   */
  Guide(
      Holes holes,
      List<double[]> scenarios,
      long operations,
      Options options,
      SplittableRandom random,
      Budget budget) {
    Program program = holes.template().program();
    Formula selected = Margins.selected(program);
    this.changed = holes.decisions().changed();
    this.scenarios = scenarios;
    this.mistaken =
        Question.of(Formula.any(program.hazards().stream().map(Hazard::where).toList()));
    this.criterion = selected == null ? null : CriterionQuestions.of(program, selected, options);
    this.assertions = Margins.ofAssertions(program);
    this.threshold = Margins.threshold(options).middle();
    List<Question> questions = new ArrayList<>(List.of(changed, mistaken));
    if (criterion != null) {
      criterion.measures().forEach(questions::addAll);
    }
    if (assertions != null) {
      questions.addAll(Margins.questions(assertions));
    }
    Map<Formula, Integer> counted = new LinkedHashMap<>();
    for (Question question : questions) {
      int yes =
          counted.computeIfAbsent(question.event().and(question.given()), key -> counted.size());
      int given = counted.computeIfAbsent(question.given(), key -> counted.size());
      positions.put(question, new int[] {yes, given});
    }
    List<Formula> plain = new ArrayList<>();
    try {
      counted.keySet().forEach(formula -> plain.add(Quantifiers.removed(formula, budget)));
    } catch (Engine.UnsupportedException e) {
      throw new InputException(program.source(), "with its holes left free, " + e.getMessage());
    }
    crowd = new SimulatedCrowd(plain, holes.free(), program.draws(), operations, random, budget);
  }

  /** About the least change that the crowd can show. */
  double grain() {
    return 1.0 / crowd.size();
  }

  Guess guess(double[] point, Budget budget) {
    double share = 0;
    double margin = Double.POSITIVE_INFINITY;
    for (double[] scenario : scenarios) {
      double[] values = new double[point.length + scenario.length];
      System.arraycopy(point, 0, values, 0, point.length);
      System.arraycopy(scenario, 0, values, point.length, scenario.length);
      double[] shares = crowd.shares(values, budget);
      double own = rate(changed, shares);
      share = Math.max(share, Double.isNaN(own) ? 0 : own);
      margin = Math.min(margin, margin(shares));
    }
    return new Guess(point, share, margin);
  }

  private double rate(Question question, double[] shares) {
    int[] at = requireNonNull(positions.get(question));
    return shares[at[0]] / shares[at[1]];
  }

  private double margin(double[] shares) {
    double margin =
        assertions == null
            ? Double.POSITIVE_INFINITY
            : Margins.estimate(assertions, question -> rate(question, shares));
    for (int i = 0; criterion != null && i < criterion.measures().size(); i++) {
      margin =
          Math.min(
              margin, ratio(criterion.measures().get(i), criterion.ordered(), shares) - threshold);
    }
    double mistakes = rate(mistaken, shares);
    return mistakes > 0 || !Double.isFinite(margin) ? HOPELESS - mistakes : margin;
  }

  /** NaN where it is undefined. It errs on the low side where it rests on few people. */
  private double ratio(List<Question> groups, boolean ordered, double[] shares) {
    List<Question> seen = new ArrayList<>(groups);
    seen.removeIf(group -> Double.isNaN(rate(group, shares)));
    if (seen.size() < 2) {
      return Double.NaN;
    }
    Comparator<Question> byRate = Comparator.comparingDouble(group -> rate(group, shares));
    Question low = ordered ? seen.get(0) : Collections.min(seen, byRate);
    Question high = ordered ? seen.get(1) : Collections.max(seen, byRate);
    return rate(low, shares) / rate(high, shares) * trust(low, shares) * trust(high, shares);
  }

  /** Nearly 1, unless a rate's yeses are few. */
  private double trust(Question group, double[] shares) {
    double people = shares[requireNonNull(positions.get(group))[0]] * crowd.size();
    return people / (people + FEW_PEOPLE);
  }
}
