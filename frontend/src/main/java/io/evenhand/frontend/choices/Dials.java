package io.evenhand.frontend.choices;

import io.evenhand.frontend.program.Parameter;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The dimensions of a search. A dial is one parameter, or several that act only through one sum.
 *
 * <p>List, for each parameter, every sum that it stands in, what it is multiplied by there, and its
 * coefficient. If two such lists differ only by a factor, and the two stand nowhere else, then the
 * formulas depend on them only through a·p + b·q. That sum takes all of its values as both go from
 * one limit to the other in step, each in the direction that raises it. So one dial from 0 to 1
 * loses no value, however many parameters it turns.
 */
public final class Dials {
  /** At position t of its dial, a parameter is {@code from + t · slope}. */
  private record Member(Parameter parameter, Rational from, Rational slope) {
    Rational at(Rational position) {
      return from.plus(position.times(slope));
    }
  }

  private final List<List<Member>> dials = new ArrayList<>();
  private final List<Leeway> limits = new ArrayList<>();

  /** A parameter that the formulas do not have gets no dial. */
  Dials(List<Parameter> parameters, List<Formula> formulas, Budget budget) {
    Map<Node, Map<List<Node>, Rational>> uses = uses(parameters, formulas, budget);
    Map<Object, List<Member>> alike = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      Map<List<Node>, Rational> use = uses.getOrDefault(parameter.variable(), Map.of());
      Leeway own = Leeway.closed(parameter.low(), parameter.high());
      if (use.isEmpty()) {
        continue;
      }
      if (!own.isBounded()) {
        alike.put(parameter, List.of(new Member(parameter, Rational.ZERO, Rational.ONE)));
        continue;
      }
      Rational lead = use.values().iterator().next();
      use.replaceAll((place, coefficient) -> coefficient.dividedBy(lead));
      Rational from = own.end(lead.signum() < 0);
      alike
          .computeIfAbsent(own.isPoint() ? parameter : use, key -> new ArrayList<>())
          .add(new Member(parameter, from, own.end(lead.signum() > 0).minus(from)));
    }
    for (List<Member> members : alike.values()) {
      Parameter first = members.get(0).parameter;
      boolean alone = members.size() == 1;
      dials.add(alone ? List.of(new Member(first, Rational.ZERO, Rational.ONE)) : members);
      limits.add(
          alone
              ? Leeway.closed(first.low(), first.high())
              : Leeway.closed(Rational.ZERO, Rational.ONE));
    }
  }

  /** Any use but as a factor of an addend gets a place that no other parameter can share. */
  private static Map<Node, Map<List<Node>, Rational>> uses(
      List<Parameter> parameters, List<Formula> formulas, Budget budget) {
    Map<Node, Map<List<Node>, Rational>> uses = new HashMap<>();
    for (Parameter parameter : parameters) {
      uses.put(parameter.variable(), new LinkedHashMap<>());
    }
    for (Node parent : Node.postOrder(formulas, budget)) {
      budget.spend(0);
      for (int i = 0; i < parent.childCount() && !(parent instanceof Product); i++) {
        Node child = parent.child(i);
        int factors = child instanceof Product ? child.childCount() : 1;
        for (int j = 0; j < factors; j++) {
          Node factor = child instanceof Product ? child.child(j) : child;
          Map<List<Node>, Rational> use = factor instanceof Variable ? uses.get(factor) : null;
          if (use == null) {
            continue;
          }
          if (parent instanceof Sum sum && !(child instanceof Product p && p.exponent(j) != 1)) {
            use.put(List.of(sum, ((Term) child).dividedBy((Term) factor)), sum.coefficient(i));
          } else {
            use.put(List.of(factor), Rational.ONE);
          }
        }
      }
    }
    return uses;
  }

  /** All choices. */
  public ParameterBox whole() {
    return new ParameterBox(List.copyOf(limits));
  }

  /** The value of each parameter that has a dial, at a point. */
  public Map<Parameter, Rational> values(ParameterBox point) {
    Map<Parameter, Rational> values = new HashMap<>();
    for (int i = 0; i < dials.size(); i++) {
      for (Member member : dials.get(i)) {
        values.put(member.parameter, member.at(point.side(i).end(false)));
      }
    }
    return values;
  }

  /** The range of each parameter that has a dial. */
  Map<Variable, Leeway> ranges(ParameterBox box) {
    Map<Variable, Leeway> ranges = new HashMap<>();
    for (int i = 0; i < dials.size(); i++) {
      Leeway side = box.side(i);
      for (Member member : dials.get(i)) {
        ranges.put(member.parameter.variable(), dials.get(i).size() == 1 ? side : of(member, side));
      }
    }
    return ranges;
  }

  private static Leeway of(Member member, Leeway side) {
    Rational start = member.at(side.end(false));
    Rational end = member.at(side.end(true));
    return member.slope.signum() > 0
        ? new Leeway(start, end, side.openLow(), side.openHigh())
        : new Leeway(end, start, side.openHigh(), side.openLow());
  }

  /** How fast each of a dial's parameters moves with it. */
  Map<Variable, Rational> slopes(int dial) {
    Map<Variable, Rational> slopes = new HashMap<>();
    for (Member member : dials.get(dial)) {
      slopes.put(member.parameter.variable(), member.slope);
    }
    return slopes;
  }

  /** A parameter's dial, or −1. */
  public int of(Parameter parameter) {
    for (int i = 0; i < dials.size(); i++) {
      for (Member member : dials.get(i)) {
        if (member.parameter.equals(parameter)) {
          return i;
        }
      }
    }
    return -1;
  }
}
