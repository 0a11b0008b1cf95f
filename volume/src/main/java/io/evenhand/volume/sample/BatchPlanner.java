package io.evenhand.volume.sample;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Engine;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Compiles formulas without quantifiers to a {@link BatchPlan}. */
final class BatchPlanner {
  /** A term that nests deeper is stored, which bounds the recursion of running a plan. */
  static final int MOST_HEIGHT = 100;

  private static final double NANOSECONDS_PER_STEP = 10_000;

  /**
   * A compiled term.
   *
   * @param cost roughly the nanoseconds that a row takes in it
   */
  private record Part(Addend addend, Precision precision, int height, double cost) {}

  private final Map<Variable, Distribution> draws;
  private final long seed;
  private final Budget budget;
  private final Map<Variable, DrawStream> streams = new HashMap<>();
  private final Map<Double, Set<Rational>> atoms = new HashMap<>();
  private final Map<Term, Part> parts = new HashMap<>();
  private final Map<Formula, Selector> selectors = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private int columns;
  private int sets;
  private double cost = 1;

  BatchPlanner(Map<Variable, Distribution> draws, long seed, Budget budget) {
    this.draws = draws;
    this.seed = seed;
    this.budget = budget;
  }

  BatchPlan plan(List<Formula> given) {
    Ties ties = new Ties(draws, budget);
    List<Formula> formulas = given.stream().map(ties::rewrite).toList();
    NodeUsage usage = new NodeUsage(formulas);
    for (int i = 0; i < usage.order.size(); i++) {
      Node node = usage.order.get(i);
      if (i % 64 == 0) {
        budget.spend(8);
      }
      if (node instanceof Term term) {
        Part part = compile(term, usage);
        boolean keep = usage.isStored(term) || part.height >= MOST_HEIGHT;
        parts.put(term, keep && !(part.addend instanceof Addend.Stored) ? store(part) : part);
      } else {
        selectors.put((Formula) node, compile((Formula) node, usage));
      }
    }
    List<Integer> outputs = formulas.stream().map(this::set).toList();
    return new BatchPlan(steps, outputs, columns, sets, streams, cost / NANOSECONDS_PER_STEP);
  }

  private Part compile(Term term, NodeUsage usage) {
    if (term instanceof Term.Constant) {
      note(term.offset());
      return constant(term.offset());
    } else if (term.firstVariable() == null) {
      Interval value = Enclosures.ofConstant(term);
      Precision precision = Precision.within(value.magnitude(), value.width());
      return new Part(new Addend.Fixed(value.middle()), precision, 0, 1);
    } else if (term instanceof Variable variable) {
      return draw(variable);
    } else if (term instanceof Term.Choice choice) {
      return branch(choice);
    } else if (term instanceof Term.Call call) {
      Register into = newColumn(Precision.CURVED);
      return filled(new Step.Apply(call.function(), column(call.argument()), into), into, 30);
    } else if (term instanceof Product product) {
      return product(product);
    }
    Term core = usage.core(term);
    if (core.equals(term)) {
      return sum(term);
    }
    Rational factor = term.coefficient(0).dividedBy(core.coefficient(0));
    return sum(term.offset(), List.of(factor), List.of(part(core)));
  }

  private static Part constant(Rational value) {
    return new Part(new Addend.Fixed(value.doubleValue()), Precision.of(value), 0, 1);
  }

  private void note(Rational atom) {
    atoms.computeIfAbsent(atom.doubleValue() + 0.0, nearest -> new HashSet<>()).add(atom);
  }

  private Part draw(Variable variable) {
    Distribution distribution = Objects.requireNonNull(draws.get(variable), variable.name());
    if (!Sampler.fitsDoubles(distribution)) {
      throw new Engine.UnsupportedException(
          "the distribution of '" + variable.name() + "' is too extreme to sample in doubles");
    }
    Sampler sampler = Sampler.of(distribution);
    sampler.atoms().forEach(this::note);
    DrawStream stream = DrawStream.of(sampler, seed, streams.size());
    streams.put(variable, stream);
    double time =
        sampler instanceof Sampler.Inversion ? (distribution.isSlowToInvert() ? 1000 : 40) : 6;
    return new Part(new Addend.Drawn(stream), sampler.precision(), 0, time);
  }

  private Part branch(Term.Choice choice) {
    Part then = part(choice.then());
    Part otherwise = part(choice.otherwise());
    int height = 1 + Math.max(then.height, otherwise.height);
    cost += 0.03;
    return new Part(
        new Addend.Branch(selector(choice.condition()), then.addend, otherwise.addend, height),
        then.precision.either(otherwise.precision),
        height,
        0.5 + (then.cost + otherwise.cost) / 2);
  }

  private Part product(Product product) {
    Register[] factors = new Register[product.childCount()];
    int[] exponents = new int[factors.length];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = column(product.child(i));
      exponents[i] = product.exponent(i);
    }
    Register into = newColumn(Precision.CURVED);
    return filled(new Step.Multiply(factors, exponents, into), into, 5 * factors.length);
  }

  /** The plain columns come first, to be added several at a time. */
  private Part sum(Term core) {
    List<Rational> coefficients = new ArrayList<>();
    List<Part> addends = new ArrayList<>();
    for (boolean plain : new boolean[] {true, false}) {
      for (int i = 0; i < core.addendCount(); i++) {
        Part addend = part(core.addend(i));
        if (isPlain(addend) == plain) {
          coefficients.add(core.coefficient(i));
          addends.add(addend);
        }
      }
    }
    return sum(Rational.ZERO, coefficients, addends);
  }

  private static boolean isPlain(Part part) {
    return part.addend instanceof Addend.Stored && !part.precision.curved();
  }

  private static Part sum(Rational offset, List<Rational> coefficients, List<Part> addends) {
    int count = addends.size();
    double[] factors = new double[count + 1];
    Addend[] compiled = new Addend[count + 1];
    Part last = constant(offset);
    factors[count] = 1;
    compiled[count] = last.addend;
    Precision precision = last.precision;
    int height = 0;
    double time = 0;
    for (int i = 0; i < count; i++) {
      Part addend = addends.get(i);
      factors[i] = coefficients.get(i).doubleValue();
      compiled[i] = addend.addend;
      precision = precision.plus(coefficients.get(i), addend.precision);
      height = Math.max(height, addend.height);
      time += addend.cost;
    }
    int[] plain =
        addends.stream()
            .takeWhile(BatchPlanner::isPlain)
            .mapToInt(part -> ((Addend.Stored) part.addend).column().index())
            .toArray();
    return new Part(new Addend.Total(factors, compiled, plain), precision, height + 1, time);
  }

  private Part store(Part part) {
    Register into = newColumn(part.precision.stored());
    return filled(
        new Step.Accumulate(part.addend, part.precision.rounding(), into), into, part.cost);
  }

  private Register newColumn(Precision precision) {
    Register column = new Register(columns, precision);
    columns += precision.curved() ? 2 : 1;
    return column;
  }

  private Part filled(Step step, Register column, double time) {
    steps.add(step);
    cost += time;
    return new Part(new Addend.Stored(column), column.precision(), 0, 0.3);
  }

  private Selector compile(Formula formula, NodeUsage usage) {
    if (formula instanceof Comparison comparison) {
      Threshold threshold = new Threshold(comparison, column(usage.core(comparison.term())), atoms);
      if (!usage.isStored(comparison)) {
        return threshold;
      }
      cost += 2;
      steps.add(new Step.Decide(threshold, sets));
    } else {
      int[] operands = new int[formula.childCount()];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = set((Formula) formula.child(i));
      }
      boolean conjunction =
          formula instanceof Formula.Junction junction
              ? junction.isConjunction()
              : formula.equals(Formula.TRUE);
      cost += 0.03 * operands.length;
      steps.add(new Step.Join(conjunction, operands, formula instanceof Formula.Not, sets));
    }
    return new Selector.Stored(sets++);
  }

  private Part part(Term term) {
    return Objects.requireNonNull(parts.get(term));
  }

  private Register column(Term term) {
    return ((Addend.Stored) part(term).addend).column();
  }

  private Selector selector(Formula formula) {
    return Objects.requireNonNull(selectors.get(formula));
  }

  private int set(Formula formula) {
    return ((Selector.Stored) selector(formula)).set();
  }
}
