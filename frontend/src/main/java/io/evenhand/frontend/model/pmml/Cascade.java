package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.List;

/** A list of conditions with values, of which the first that holds is taken. */
final class Cascade {
  private final ModelWorkspace workspace;
  private final Knowledge knowledge = new Knowledge();
  private final List<Formula> conditions = new ArrayList<>();
  private final List<Value> values = new ArrayList<>();

  /** That none has held so far. */
  private Formula none = Formula.TRUE;

  Cascade(ModelWorkspace workspace) {
    this.workspace = workspace;
  }

  void add(Formula condition, Value value) {
    workspace.spend(8L * none.childCount());
    Formula left = knowledge.simplify(condition);
    knowledge.assume(left.not());
    conditions.add(none.and(left));
    values.add(value);
    none = none.and(left.not());
  }

  Value orElse(Value otherwise) {
    add(Formula.TRUE, otherwise);
    return Value.oneOf(conditions, values);
  }
}
