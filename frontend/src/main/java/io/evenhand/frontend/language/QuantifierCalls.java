package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Quantifiers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** {@code exists} and {@code forall}. */
final class QuantifierCalls {
  private static final int HIGH_DEGREE = 1_000;
  private static final int MANY_NODES = 250;
  private static final long TRIAL_STEPS = 10_000;

  private QuantifierCalls() {}

  /** The call has two arguments. */
  static Formula quantify(Expression.Call call, Evaluator evaluator) {
    SymbolicRun run = evaluator.run;
    if (!(call.arguments().get(0) instanceof Expression.Name name) || name.other()) {
      throw run.error(call.arguments().get(0), call.name() + " takes a new name first");
    }
    // No draw has such an index, and nested quantifiers have different ones.
    Variable variable = Variable.of(Integer.MAX_VALUE - run.quantified.size(), name.name());
    List<Variable> visible = evaluator.names.frame.bound();
    visible.add(variable);
    run.quantified.add(variable);
    Formula body = evaluator.test(call.arguments().get(1));
    run.quantified.remove(run.quantified.size() - 1);
    visible.remove(visible.size() - 1);
    if (body.has(Node.Feature.SMOOTH)) {
      refuseSmooth(body, variable, call, run);
    }
    Formula whole =
        call.name().equals("exists")
            ? Formula.exists(variable, body)
            : Formula.forall(variable, body);
    if (run.quantified.isEmpty()) {
      refuseOversized(whole, call, run);
    }
    return whole;
  }

  /**
   * Limits are met while a condition is multiplied out, so a short trial finds them. Only a
   * condition that is large, or of high degree as it is written, is tried.
   */
  private static void refuseOversized(Formula whole, Expression.Call at, SymbolicRun run) {
    Map<Node, Double> degrees = new HashMap<>();
    for (Node node : Node.postOrder(List.of(whole))) {
      run.meter.count(1L + node.childCount());
      double degree = node instanceof Variable ? 1 : 0;
      for (int i = 0; i < node.childCount(); i++) {
        double part = degrees.getOrDefault(node.child(i), 0.0);
        if (node instanceof Product product) {
          degree += part * Math.abs(product.exponent(i));
        } else {
          degree =
              node.child(i).has(Node.Feature.DIVISION) ? degree + part : Math.max(degree, part);
        }
      }
      degrees.put(node, degree);
    }
    boolean high = degrees.getOrDefault(whole, 0.0) > HIGH_DEGREE;
    if (!high && degrees.size() < MANY_NODES) {
      return;
    }
    try {
      Quantifiers.removed(whole, run.meter.budget().withSteps(TRIAL_STEPS * (high ? 20 : 1)));
    } catch (Engine.UnsupportedException e) {
      throw run.error(at, "this quantifier cannot be eliminated: " + e.getMessage());
    } catch (Budget.ExhaustedException unfinished) {
      run.meter.budget().spend(0);
    }
  }

  /** An engine would refuse it too, but knows no line. */
  private static void refuseSmooth(
      Formula body, Variable variable, Expression.Call at, SymbolicRun run) {
    Set<Node> varying = new HashSet<>(List.of(variable));
    for (Node node : Node.postOrder(List.of(body))) {
      run.meter.count(1L + node.childCount());
      for (int i = 0; i < node.childCount(); i++) {
        if (varying.contains(node.child(i))) {
          varying.add(node);
        }
      }
      if (node instanceof Term.Call call && varying.contains(call)) {
        String function = call.function().name().toLowerCase(Locale.ROOT);
        throw run.error(
            at,
            (function + " of the quantified variable '" + variable.name() + "' is not supported")
                + " here: it may only be compared with a constant");
      }
    }
  }
}
