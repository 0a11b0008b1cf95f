package io.evenhand.volume.circuit;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.number.Fractions;
import io.evenhand.volume.number.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compiles formulas to gates, finding their structure in the terms themselves: whatever uses one
 * draw becomes a table, the decision trees of a sum become one forest, and a choice of the larger
 * or smaller of two terms becomes a ReLU, however it was written.
 */
public final class Compiler {
  private final Axes axes;
  private final ForestBuilder forests;
  private final List<Gate> gates = new ArrayList<>();
  private final Map<Node, Integer> compiled = new HashMap<>();

  /** For each gate, a number of which its value is always a multiple, if there is one. */
  private final List<@Nullable Rational> quanta = new ArrayList<>();

  /** A node waiting for its inputs, and how to finish it. */
  private record Pending(Node node, List<? extends Node> inputs, Finish finish) {}

  private interface Finish {
    int gate(int[] inputs);
  }

  private Compiler(List<Formula> roots, Cell cell) {
    axes = new Axes(roots, cell);
    forests = new ForestBuilder(axes);
  }

  public static Circuit compile(Formula given, Formula event, Cell cell) {
    Compiler compiler = new Compiler(List.of(given, event), cell);
    int condition = compiler.gate(given);
    int outcome = compiler.gate(event);
    return new Circuit(compiler.axes.all, compiler.gates, condition, outcome);
  }

  private int gate(Node root) {
    Deque<Pending> path = new ArrayDeque<>(List.of(plan(root)));
    Deque<Integer> next = new ArrayDeque<>(List.of(0));
    while (!path.isEmpty()) {
      Pending top = path.element();
      int at = next.pop();
      if (at < top.inputs.size()) {
        next.push(at + 1);
        if (!compiled.containsKey(top.inputs.get(at))) {
          path.push(plan(top.inputs.get(at)));
          next.push(0);
        }
      } else {
        int[] inputs = new int[at];
        for (int i = 0; i < at; i++) {
          inputs[i] = Objects.requireNonNull(compiled.get(top.inputs.get(i)));
        }
        compiled.put(path.pop().node, top.finish.gate(inputs));
      }
    }
    return Objects.requireNonNull(compiled.get(root));
  }

  private int add(Gate gate, @Nullable Rational quantum) {
    gates.add(gate);
    quanta.add(quantum);
    return gates.size() - 1;
  }

  private Pending plan(Node node) {
    return node instanceof Formula formula ? planFormula(formula) : planTerm((Term) node);
  }

  private static List<Node> children(Node node) {
    List<Node> children = new ArrayList<>();
    for (int i = 0; i < node.childCount(); i++) {
      children.add(node.child(i));
    }
    return children;
  }

  private Pending planFormula(Formula formula) {
    Segments set = axes.set(formula);
    if (set != null) {
      return new Pending(formula, List.of(), none -> add(new Gate.Member(set), null));
    }
    return new Pending(formula, children(formula), inputs -> connect(formula, inputs));
  }

  private int connect(Formula formula, int[] inputs) {
    if (formula instanceof Comparison comparison) {
      return compare(inputs[0], comparison.relation());
    }
    if (formula instanceof Formula.Not) {
      return not(inputs[0]);
    }
    if (formula.equals(Formula.TRUE)
        || (formula instanceof Formula.Junction junction && junction.isConjunction())) {
      return add(new Gate.All(inputs), null);
    }
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = not(inputs[i]);
    }
    return not(add(new Gate.All(inputs), null));
  }

  private int not(int input) {
    return add(new Gate.Not(input), null);
  }

  private int compare(int term, Relation relation) {
    return switch (relation) {
      case GREATER -> positive(term, 1);
      case LESS -> positive(term, -1);
      case EQUAL ->
          add(new Gate.All(new int[] {not(positive(term, 1)), not(positive(term, -1))}), null);
      case AT_MOST, AT_LEAST, NOT_EQUAL -> not(compare(term, relation.negated()));
    };
  }

  private int positive(int term, int sign) {
    Rational quantum = quanta.get(term);
    return add(
        new Gate.Positive(term, sign, quantum == null ? 0 : Interval.of(quantum).lower()), null);
  }

  private Pending planTerm(Term term) {
    if (term instanceof Sum || term instanceof Term.Constant) {
      return planSum(term);
    }
    Variable draw = term.soleVariable();
    List<Term> values = new ArrayList<>();
    Gate.Table table = draw == null ? null : axes.table(term, draw, values);
    if (table != null) {
      return new Pending(term, List.of(), none -> addTable(table, values));
    }
    if (term instanceof Term.Choice choice) {
      return draw == null && forests.isTree(choice) ? planSum(choice) : planChoice(choice);
    }
    if (term instanceof Term.Call call) {
      return new Pending(
          term, children(term), in -> add(new Gate.Curve(in[0], call.function(), 1), null));
    }
    for (int i = 0; term.childCount() == 2 && i < 2; i++) {
      Pending gated = planGated((Product) term, i);
      if (gated != null) {
        return gated;
      }
    }
    return new Pending(term, children(term), inputs -> multiply((Product) term, inputs));
  }

  /**
   * Writes (k u + b)(p + q F(u)) as a sum of u, F(u) and u · F(u), so that an activation such as
   * GELU is seen to have one input. Returns null if the product has another form.
   */
  private @Nullable Pending planGated(Product product, int first) {
    Term line = product.child(first);
    Term gate = product.child(1 - first);
    if (product.exponent(0) != 1
        || product.exponent(1) != 1
        || gate.addendCount() != 1
        || !(gate.addend(0) instanceof Term.Call call)
        || call.argument().addendCount() != line.addendCount()) {
      return null;
    }
    Rational k = line.coefficient(0).dividedBy(call.argument().coefficient(0));
    if (!(line.minus(call.argument().times(k)) instanceof Term.Constant rest)) {
      return null;
    }
    Rational p = gate.offset();
    Rational q = gate.coefficient(0);
    return new Pending(
        product,
        List.of(call.argument(), call),
        in -> {
          List<Integer> parts = new ArrayList<>(List.of(add(new Gate.Times(in[0], in[1]), null)));
          List<Rational> weights = new ArrayList<>(List.of(k.times(q)));
          for (int i = 0; i < 2; i++) {
            Rational weight = i == 0 ? k.times(p) : rest.offset().times(q);
            if (!weight.isZero()) {
              parts.add(in[i]);
              weights.add(weight);
            }
          }
          return linear(parts, weights, rest.offset().times(p));
        });
  }

  /** The gate of a term that is known to have a table. */
  private int table(Term term) {
    return compiled.containsKey(term) ? Objects.requireNonNull(compiled.get(term)) : gate(term);
  }

  private int addTable(Gate.Table table, List<Term> values) {
    Rational quantum = Rational.ZERO;
    for (Term value : values) {
      quantum = Fractions.quantum(quantum, value instanceof Term.Constant ? value.offset() : null);
    }
    Axis axis = axes.all.get(table.axis());
    axis.tables++;
    axis.lastTable = gates.size();
    return add(table, quantum);
  }

  private Pending planSum(Term sum) {
    List<Term> inputs = new ArrayList<>();
    List<Rational> weights = new ArrayList<>();
    Sum.Builder trees = new Sum.Builder();
    for (int i = 0; i < sum.addendCount(); i++) {
      Term addend = sum.addend(i);
      if (addend.soleVariable() == null && forests.isTree(addend)) {
        trees.add(sum.coefficient(i), addend);
      } else {
        inputs.add(addend);
        weights.add(sum.coefficient(i));
      }
    }
    return new Pending(
        sum,
        inputs,
        numbers -> {
          List<Integer> all = new ArrayList<>();
          for (int number : numbers) {
            all.add(number);
          }
          if (inputs.size() < sum.addendCount()) {
            Forest forest = forests.build(trees.build(), this::table, quanta);
            all.add(add(new Gate.Trees(forest), forest.quantum));
            weights.add(Rational.ONE);
          }
          return linear(all, weights, sum.offset());
        });
  }

  private int linear(List<Integer> inputs, List<Rational> weights, Rational offset) {
    int[] numbers = new int[inputs.size()];
    double[] factors = new double[inputs.size()];
    Rational quantum = offset.abs();
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = inputs.get(i);
      factors[i] = weights.get(i).doubleValue();
      Rational own = quantum == null ? null : quanta.get(numbers[i]);
      quantum = Fractions.quantum(quantum, own == null ? null : own.times(weights.get(i)));
    }
    double size = Interval.of(offset).magnitude();
    return add(new Gate.Linear(numbers, factors, offset.doubleValue(), size), quantum);
  }

  private Pending planChoice(Term.Choice choice) {
    int extremum = Shapes.extremum(choice);
    if (extremum == 0) {
      return new Pending(
          choice,
          children(choice),
          in ->
              add(
                  new Gate.Pick(in[0], in[1], in[2]),
                  Fractions.quantum(quanta.get(in[1]), quanta.get(in[2]))));
    }
    // max(a, b) is a + relu(b − a), and min(a, b) is a − relu(a − b); a is the simpler branch.
    boolean first = choice.then().addendCount() <= choice.otherwise().addendCount();
    Term base = first ? choice.then() : choice.otherwise();
    Rational sign = Rational.of(extremum);
    Term excess = (first ? choice.otherwise() : choice.then()).minus(base).times(sign);
    boolean plain = extremum > 0 && base.equals(Term.ZERO);
    return new Pending(
        choice,
        plain ? List.of(excess) : List.of(excess, base),
        in -> {
          int relu = add(new Gate.Relu(in[0]), quanta.get(in[0]));
          return plain
              ? relu
              : linear(List.of(relu, in[1]), List.of(sign, Rational.ONE), Rational.ZERO);
        });
  }

  private int multiply(Product product, int[] factors) {
    int result = -1;
    for (int i = 0; i < factors.length; i++) {
      int exponent = product.exponent(i);
      int power =
          exponent == 1 ? factors[i] : add(new Gate.Curve(factors[i], null, exponent), null);
      if (result < 0) {
        result = power;
      } else {
        Rational left = quanta.get(result);
        Rational right = quanta.get(power);
        result =
            add(
                new Gate.Times(result, power),
                left == null || right == null ? null : left.times(right));
      }
    }
    return result;
  }
}
