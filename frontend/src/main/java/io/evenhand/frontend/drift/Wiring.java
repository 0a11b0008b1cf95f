package io.evenhand.frontend.drift;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;

/** A decision laid out for {@link BoxReading}. It is not changed once built. */
final class Wiring {
  enum Role {
    CONSTANT,
    INPUT,
    SUM,
    CHOICE,
    /** Its first part, plus a multiple of the ReLU of its second. */
    HINGE,
    /** A comparison of one input with a number. */
    TEST,
    /** Whatever its node says. */
    OTHER
  }

  /** One node, with what its reading needs at hand. */
  static final class Wire {
    final Node node;
    final int slot;
    Role role = Role.OTHER;
    Wire[] parts;
    double[] weights = {};

    /** A constant, or a sum's offset, whose weight comes last. */
    Affine constant = Affine.ANYTHING;

    int input;

    /** A test compares the input's rank with this one. */
    int rank;

    Relation relation = Relation.EQUAL;

    private Wire(Node node, int slot, Wire[] parts) {
      this.node = node;
      this.slot = slot;
      this.parts = parts;
    }
  }

  final Wire root;
  final int size;

  /** By input. */
  final Cuts[] cuts;

  Wiring(Formula decision, List<Variable> inputs, Budget budget) {
    Map<Node, Integer> places = new HashMap<>();
    List<SortedSet<Rational>> thresholds = new ArrayList<>();
    for (Variable input : inputs) {
      places.put(input, places.size());
      thresholds.add(new TreeSet<>());
    }
    Map<Node, Wire> wires = new HashMap<>();
    List<Wire> tests = new ArrayList<>();
    for (Node node : Node.postOrder(List.of(decision))) {
      budget.spend(0);
      Wire[] parts = new Wire[node.childCount()];
      Arrays.setAll(parts, i -> Objects.requireNonNull(wires.get(node.child(i))));
      Wire wire = new Wire(node, wires.size(), parts);
      wires.put(node, wire);
      if (node instanceof Formula.Quantified) {
        throw new IllegalArgumentException("a model's decision has no quantifier");
      } else if (node instanceof Variable) {
        wire.role = Role.INPUT;
        wire.input = Objects.requireNonNull(places.get(node));
      } else if (node instanceof Sum || node instanceof Term.Constant) {
        linear(wire, (Term) node);
      } else if (node instanceof Term.Choice choice) {
        choice(wire, choice);
      } else if (node instanceof Comparison comparison && isTest(comparison.term())) {
        Term side = comparison.term();
        Relation relation = comparison.relation();
        wire.role = Role.TEST;
        wire.input = Objects.requireNonNull(places.get(side.addend(0)));
        wire.relation = side.coefficient(0).signum() > 0 ? relation : relation.mirrored();
        thresholds.get(wire.input).add(threshold(wire));
        tests.add(wire);
      }
    }
    cuts = thresholds.stream().map(Cuts::new).toArray(Cuts[]::new);
    tests.forEach(test -> test.rank = cuts[test.input].rank(threshold(test)));
    root = Objects.requireNonNull(wires.get(decision));
    size = wires.size();
  }

  private static boolean isTest(Term side) {
    return side.addendCount() == 1 && side.addend(0) instanceof Variable;
  }

  private static Rational threshold(Wire test) {
    Term side = ((Comparison) test.node).term();
    return side.offset().negate().dividedBy(side.coefficient(0));
  }

  private static void linear(Wire wire, Term sum) {
    int count = wire.parts.length;
    wire.role = count == 0 ? Role.CONSTANT : Role.SUM;
    wire.constant = Affine.within(Interval.of(sum.offset()));
    wire.weights = new double[count + 1];
    Arrays.setAll(wire.weights, i -> i < count ? sum.coefficient(i).doubleValue() : 1);
  }

  /** If the branches differ by λ·d, a choice on the sign of d is one of them plus λ·relu(d). */
  private static void choice(Wire wire, Term.Choice choice) {
    wire.role = Role.CHOICE;
    if (wire.parts[0].role == Role.TEST || !(choice.condition() instanceof Comparison test)) {
      return;
    }
    boolean above = test.relation().holds(1);
    if (above == test.relation().holds(-1)) {
      return;
    }
    Term side = test.term();
    Term rise = choice.then().minus(choice.otherwise());
    if (rise.addendCount() == side.addendCount()) {
      Rational factor = rise.coefficient(0).dividedBy(side.coefficient(0));
      if (side.times(factor).equals(rise)) {
        wire.role = Role.HINGE;
        wire.weights = new double[] {1, (above ? factor : factor.negate()).doubleValue()};
        wire.parts = new Wire[] {wire.parts[above ? 2 : 1], wire.parts[0].parts[0]};
      }
    }
  }
}
