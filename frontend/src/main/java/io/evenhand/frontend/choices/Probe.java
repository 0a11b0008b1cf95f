package io.evenhand.frontend.choices;

import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Group;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.verify.CriterionQuestions;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a template's claims on boxes. The verifier gives bounds whose slack shrinks as a box does,
 * and {@link Chords} adds, where it can, bounds whose slack shrinks as its square. The template's
 * possible mistakes are not looked at.
 */
public final class Probe {
  /** The readings that are remembered. */
  private static final int KEPT = 20_000;

  private final Program program;
  private final Options options;
  private final Budget budget;
  private final Dials dials;
  private final BoxVerifier verifier;
  private final int shown;
  private final @Nullable Formula selected;
  private final @Nullable Quantity assertions;
  private final Map<ParameterBox, Reading> readings = new HashMap<>();
  private final IdentityHashMap<Quantity, Chords> interpolations = new IdentityHashMap<>();
  private @Nullable Quantity ratio;
  private boolean ratioSought;
  private boolean definedEverywhere;
  private double[] priority;

  /**
   * The width of the last first-order bound, for the size of its box. It tells when to skip one.
   */
  private double steepness;

  /**
   * Does no real work yet.
   *
   * @param shown the position among the findings of the one whose value is read
   */
  public Probe(Template template, int shown, Options options, Budget budget) {
    Program asked = template.program();
    this.selected = Margins.selected(asked);
    this.assertions = Margins.ofAssertions(asked);
    List<Claim> claims = new ArrayList<>(asked.claims());
    if (assertions != null) {
      claims.add(new Claim.Bound("", assertions));
    }
    this.program = asked.asking(List.of(), asked.fairness(), claims);
    this.shown = shown;
    this.options = options;
    this.budget = budget;
    this.dials = new Dials(template.parameters(), formulas(program), budget);
    this.verifier = new BoxVerifier(program, template.parameters(), options);
    this.priority = new double[dials.whole().size()];
  }

  private static List<Formula> formulas(Program program) {
    List<Formula> formulas = new ArrayList<>(List.of(program.unfinished()));
    Formula selected = Margins.selected(program);
    if (selected != null) {
      formulas.addAll(List.of(selected, program.assumption(), program.fairness().qualified()));
      formulas.add(Objects.requireNonNullElse(program.fairness().trueLabel(), Formula.TRUE));
      program.fairness().groups().stream().map(Group::members).forEach(formulas::add);
    }
    for (Claim claim : program.claims()) {
      if (claim instanceof Claim.Bound bound) {
        for (Question question : Margins.questions(bound.quantity())) {
          formulas.addAll(List.of(question.event(), question.given()));
        }
      }
    }
    return formulas;
  }

  public Dials dials() {
    return dials;
  }

  /** How often the readings have been made finer or more patient. */
  public int effort() {
    return verifier.effort();
  }

  /** From now on, works more on what left a reading wide. False if nothing did. */
  public boolean sharpen(Reading wide) {
    if (!wide.coarse() && !wide.cut()) {
      return false;
    }
    if (wide.effort() == effort()) {
      verifier.sharpen(wide.cut());
    }
    return true;
  }

  /** Says which dials most need second-order bounds, where there are many. */
  public void focus(double[] weights) {
    priority = weights.clone();
  }

  /** The verifier's whole result for all choices, with the groups' shares. */
  public Result overview(Budget allowed) {
    return verifier.run(dials.ranges(dials.whole()), true, allowed).result();
  }

  /** Encloses the value for one choice, which need not be a point of the dials. */
  public Interval valueAt(Map<Parameter, Rational> values, Budget allowed) {
    Map<Variable, Leeway> ranges = new HashMap<>();
    values.forEach((parameter, value) -> ranges.put(parameter.variable(), Leeway.at(value)));
    List<Result.Finding> findings = verifier.run(ranges, false, allowed).result().findings();
    return Intervals.of(findings.get(shown).bounds());
  }

  /**
   * What is proved of a box.
   *
   * @throws Budget.ExhaustedException when the budget ends
   */
  public Reading read(ParameterBox box) {
    Reading known = readings.get(box);
    if (known == null || (known.effort() < effort() && (known.coarse() || known.cut()))) {
      known = measure(box);
      if (readings.size() >= KEPT) {
        readings.clear();
      }
      readings.put(box, known);
    }
    return known;
  }

  private Reading measure(ParameterBox box) {
    Interval[] values = new Interval[program.claims().size() + (selected == null ? 0 : 1)];
    Arrays.fill(values, Interval.ALL);
    boolean smooth = !box.isPoint();
    boolean early = smooth && definedEverywhere;
    double[] slack = early ? interpolate(box, values) : null;
    if (slack != null
        && Double.isFinite(steepness)
        && 2 * values[shown].width() < steepness * size(box)) {
      boolean asserts = selected != null || assertions != null;
      return reading(values, asserts ? Verdict.UNDECIDED : Verdict.HOLDS, null, slack, null);
    }
    BoxVerifier.Pass pass = verifier.run(dials.ranges(box), false, budget);
    String reason = null;
    for (int i = 0; i < values.length; i++) {
      Result.Finding finding = pass.result().findings().get(i);
      reason = reason == null ? finding.reason().orElse(null) : reason;
      values[i] = Intervals.of(finding.bounds()).intersect(values[i]);
    }
    if (!box.isPoint()) {
      steepness = pass.result().findings().get(shown).bounds().width() / size(box);
    }
    if (reason == null && smooth && !early) {
      interpolate(box, values);
    }
    definedEverywhere |= reason == null && box.equals(dials.whole());
    Verdict verdict = pass.result().verdict().orElse(Verdict.HOLDS);
    verdict = verdict == Verdict.HOLDS && reason != null ? Verdict.UNDECIDED : verdict;
    return reading(values, verdict, reason, null, pass);
  }

  /** The sum of its sides, each as a part of all that the dial can do. */
  private double size(ParameterBox box) {
    double size = 0;
    for (int dial = 0; dial < box.size(); dial++) {
      size +=
          box.side(dial).isPoint() ? 0 : box.side(dial).width() / dials.whole().side(dial).width();
    }
    return size;
  }

  /** Narrows the findings that are read, and gives their slack if every dial is interpolated. */
  private double @Nullable [] interpolate(ParameterBox box, Interval[] values) {
    double[] slack = new double[box.size()];
    boolean enough = true;
    for (int i = 0; i < values.length; i++) {
      boolean isMargin = i == values.length - 1 && assertions != null;
      if ((i == shown || isMargin || (i == 0 && selected != null)) && values[i].exact() == null) {
        Quantity quantity = quantity(i);
        double[] own = null;
        if (quantity != null) {
          Chords.Enclosed enclosed = interpolation(quantity).enclose(box, priority);
          values[i] = values[i].intersect(enclosed.value());
          own = enclosed.slack();
        }
        enough &= own != null;
        for (int dial = 0; own != null && dial < own.length; dial++) {
          slack[dial] += own[dial];
        }
      }
    }
    return enough ? slack : null;
  }

  private Reading reading(
      Interval[] values,
      Verdict known,
      @Nullable String reason,
      double @Nullable [] slack,
      BoxVerifier.@Nullable Pass pass) {
    Interval margin = assertions == null ? Interval.ALL : values[values.length - 1];
    if (selected != null) {
      Interval excess = values[0].minus(Margins.threshold(options));
      margin = assertions == null ? excess : margin.min(excess);
    }
    Verdict verdict = known;
    if (known == Verdict.UNDECIDED
        && reason == null
        && (margin.isPositive() || margin.isNegative())) {
      verdict = margin.isPositive() ? Verdict.HOLDS : Verdict.VIOLATED;
    }
    boolean coarse = verifier.hasCoarseCorners() || (pass != null && pass.coarse());
    boolean cut = pass != null && pass.cut();
    return new Reading(values[shown], margin, verdict, reason, slack, coarse, cut, effort());
  }

  /** A finding's value, written out. */
  private @Nullable Quantity quantity(int finding) {
    if (selected == null || finding > 0) {
      return Margins.shown(program.claims().get(selected == null ? finding : finding - 1));
    }
    if (!ratioSought) {
      Map<Variable, Leeway> all = dials.ranges(dials.whole());
      ratio =
          Margins.ratio(
              CriterionQuestions.of(program, selected, options),
              rate ->
                  program.unfinished().equals(Formula.FALSE)
                      && verifier.answer(rate, all, budget).given().isZero());
      ratioSought = true;
    }
    return ratio;
  }

  private Chords interpolation(Quantity quantity) {
    return interpolations.computeIfAbsent(
        quantity,
        key ->
            new Chords(
                quantity,
                dials,
                program,
                verifier.parameters(),
                (question, box) -> verifier.answer(question, dials.ranges(box), budget),
                budget));
  }
}
