package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** {@code exists} and {@code forall}. */
final class QuantifierCalls {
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
    return call.name().equals("exists")
        ? Formula.exists(variable, body)
        : Formula.forall(variable, body);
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
