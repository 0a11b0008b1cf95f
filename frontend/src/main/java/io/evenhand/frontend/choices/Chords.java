package io.evenhand.frontend.choices;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Question;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Encloses a quantity on a box to second order, from its probabilities at the corners.
 *
 * <p>Along a side of width w, a function whose second derivative is at most K is within K·w²/8 of
 * its chord. Side by side, it is then within the sum of these of the multilinear function through
 * its corners. That, less any affine function, is multilinear still, and so is largest and least at
 * corners. This gives each probability an {@link AffineForm}. Dials without a {@link Curvature}
 * keep their ranges at the corners, since the argument holds for each value of them.
 *
 * <p>The formulas may be wrong in unfinished runs, of mass u at most. If the finished ones have the
 * masses y for yes and g for the condition, then the formulas' rate and the true one both lie from
 * y/(g + u) to (y + u)/(g + u). So they differ by at most u over the formulas' Pr[given].
 */
final class Chords {
  /** Each one doubles the corners. */
  private static final int MOST_SIDES = 3;

  /**
   * An enclosure.
   *
   * @param slack each dial's part in its error. Null unless every dial is interpolated
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
  record Enclosed(Interval value, double @Nullable [] slack) {}

  private final Quantity quantity;
  private final Dials dials;
  private final Question unfinished;
  private final Map<Variable, Distribution> draws;
  private final Dependence parameters;
  private final BiFunction<Question, ParameterBox, Answer> engine;

  /** For each rate whose condition has no parameter, its curvature along each dial. */
  private final Map<Question, List<Curvature>> curvatures = new LinkedHashMap<>();

  private final List<Integer> smooth = new ArrayList<>();

  Chords(
      Quantity quantity,
      Dials dials,
      Program program,
      Dependence parameters,
      BiFunction<Question, ParameterBox, Answer> engine,
      Budget budget) {
    this.quantity = quantity;
    this.dials = dials;
    this.draws = program.draws();
    this.unfinished = Question.of(program.unfinished());
    this.parameters = parameters;
    this.engine = engine;
    for (Question question : Margins.questions(quantity)) {
      for (Question part : parts(question)) {
        curvatures.put(part, new ArrayList<>());
      }
    }
    Unchaining unchaining = new Unchaining(parameters);
    for (int dial = 0; dial < dials.whole().size(); dial++) {
      boolean possible = true;
      for (Map.Entry<Question, List<Curvature>> rate : curvatures.entrySet()) {
        Formula event = possible ? unchaining.rewrite(rate.getKey().event()) : Formula.FALSE;
        Curvature curvature =
            new Curvature(event, rate.getKey().given(), dials.slopes(dial).keySet(), draws, budget);
        rate.getValue().add(curvature);
        possible &= curvature.isPossible();
      }
      if (possible) {
        smooth.add(dial);
      }
    }
  }

  /** A rate whose condition moves is the quotient of two whose conditions do not. */
  private List<Question> parts(Question question) {
    return parameters.moves(question.given())
        ? List.of(
            Question.of(question.event().and(question.given())), Question.of(question.given()))
        : List.of(question);
  }

  /**
   * Encloses the quantity where it is defined.
   *
   * @param priority which dials to take, where they are too many
   */
  Enclosed enclose(ParameterBox box, double[] priority) {
    List<Integer> wanted = new ArrayList<>(smooth);
    wanted.removeIf(dial -> box.side(dial).isPoint() || !box.side(dial).isBounded());
    if (wanted.size() > MOST_SIDES) {
      wanted.removeIf(dial -> priority[dial] <= 0);
      wanted.sort((a, b) -> Double.compare(priority[b], priority[a]));
    }
    List<Integer> sides = new ArrayList<>();
    Map<Question, Double> errors = new HashMap<>();
    double[] slack = new double[box.size()];
    for (int i = 0; i < wanted.size() && sides.size() < MOST_SIDES; i++) {
      Map<Question, Double> own = errors(box, wanted.get(i));
      if (own.size() == curvatures.size()) {
        sides.add(wanted.get(i));
        own.forEach((rate, error) -> errors.merge(rate, error, Round::sumUp));
        slack[wanted.get(i)] = own.values().stream().mapToDouble(Double::doubleValue).sum();
      }
    }
    if (sides.isEmpty() || curvatures.isEmpty()) {
      return new Enclosed(Interval.ALL, null);
    }
    Map<Question, AffineForm> forms = new HashMap<>();
    for (Question rate : curvatures.keySet()) {
      forms.put(
          rate, form(rate, box, sides, Round.sumUp(requireNonNull(errors.get(rate)), doubt(rate))));
    }
    Interval value = AffineForm.of(quantity, question -> joined(parts(question), forms)).range();
    boolean whole = box.sides().stream().filter(side -> !side.isPoint()).count() == sides.size();
    return new Enclosed(value, whole && Double.isFinite(value.width()) ? slack : null);
  }

  private static AffineForm joined(List<Question> parts, Map<Question, AffineForm> forms) {
    AffineForm first = requireNonNull(forms.get(parts.get(0)));
    return parts.size() == 1 ? first : first.dividedBy(requireNonNull(forms.get(parts.get(1))));
  }

  /** How far each rate may be from its chord along a dial. It stops at one that may be anywhere. */
  private Map<Question, Double> errors(ParameterBox box, int dial) {
    Jets jets = new Jets(dials.ranges(box), dials.slopes(dial), draws);
    Rational width = box.side(dial).end(true).minus(box.side(dial).end(false));
    double factor = Interval.of(width).rounded().pow(2).times(0.125).upper();
    Map<Question, Double> errors = new HashMap<>();
    for (Map.Entry<Question, List<Curvature>> rate : curvatures.entrySet()) {
      double given = leastGiven(rate.getKey());
      double error =
          given > 0 ? Jets.product(rate.getValue().get(dial).bound(jets, given), factor) : 1;
      if (!(error < 1)) {
        break;
      }
      errors.put(rate.getKey(), error);
    }
    return errors;
  }

  private double leastGiven(Question rate) {
    return engine.apply(Question.of(rate.given()), dials.whole()).rate().lower();
  }

  /** How far unfinished runs may move a rate. */
  private double doubt(Question rate) {
    return unfinished.event().equals(Formula.FALSE)
        ? 0
        : Round.quotientUp(
            engine.apply(unfinished, dials.whole()).rate().upper(), leastGiven(rate));
  }

  private AffineForm form(Question rate, ParameterBox box, List<Integer> sides, double error) {
    Interval[] corners = new Interval[1 << sides.size()];
    double[] slopes = new double[sides.size()];
    for (int corner = 0; corner < corners.length; corner++) {
      ParameterBox place = box;
      for (int i = 0; i < sides.size(); i++) {
        place = place.with(sides.get(i), box.side(sides.get(i)).end(sign(corner, i) > 0));
      }
      corners[corner] = engine.apply(rate, place).rate().rounded();
      for (int i = 0; i < sides.size(); i++) {
        slopes[i] += sign(corner, i) * corners[corner].middle() / corners.length;
      }
    }
    Interval rest = null;
    for (int corner = 0; corner < corners.length; corner++) {
      Interval left = corners[corner];
      for (int i = 0; i < sides.size(); i++) {
        left = left.minus(Interval.of(sign(corner, i) * slopes[i]));
      }
      rest = rest == null ? left : rest.hull(left);
    }
    List<Interval> exact = new ArrayList<>();
    for (double slope : slopes) {
      exact.add(Interval.of(slope));
    }
    return new AffineForm(requireNonNull(rest).plus(Interval.of(-error, error)), exact);
  }

  private static int sign(int corner, int side) {
    return (corner >> side & 1) == 1 ? 1 : -1;
  }
}
