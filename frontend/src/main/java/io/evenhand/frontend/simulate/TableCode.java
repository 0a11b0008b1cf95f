package io.evenhand.frontend.simulate;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Turns {@code categorical} and {@code step}, which are written as tables, into code. */
final class TableCode {
  private TableCode() {}

  static Function<Play, Datum> of(String name, Expression written, ExpressionCode code) {
    if (name.equals("categorical") && written instanceof Expression.Table table) {
      List<Function<Play, Datum>> keys = table.keys().stream().map(code::value).toList();
      Function<Play, List<Real>> limits = limits(table.values(), code);
      return play -> CallCode.all(keys, play).get(Laws.pick(limits.apply(play), play.source()));
    }
    return name.equals("step") && written instanceof Expression.Items list
        ? step(list.items(), code)
        : ExpressionCode.mistake();
  }

  private static Function<Play, Datum> step(List<Expression> pieces, ExpressionCode code) {
    List<Function<Play, Real>> ends = new ArrayList<>();
    List<Expression> masses = new ArrayList<>();
    for (Expression piece : pieces) {
      if (!(piece instanceof Expression.Items triple) || triple.items().size() != 3) {
        return ExpressionCode.mistake();
      }
      ends.add(code.number(triple.items().get(0)));
      ends.add(code.number(triple.items().get(1)));
      masses.add(triple.items().get(2));
    }
    if (masses.isEmpty()) {
      return ExpressionCode.mistake();
    }
    Function<Play, List<Real>> limits = limits(masses, code);
    return play -> {
      List<Real> values = CallCode.all(ends, play);
      for (int i = 0; i < values.size(); i += 2) {
        Halt.require(values.get(i).is(Relation.AT_MOST, values.get(i + 1)));
      }
      int index = 2 * Laws.pick(limits.apply(play), play.source());
      return Laws.draw("uniform", values.get(index), values.get(index + 1), play.source());
    };
  }

  /** Masses that are plain arithmetic are summed once for all runs. */
  private static Function<Play, List<Real>> limits(List<Expression> masses, ExpressionCode code) {
    List<Function<Play, Real>> values = masses.stream().map(code::number).toList();
    Function<Play, List<Real>> limits = play -> Laws.limits(CallCode.all(values, play));
    if (!masses.stream().allMatch(TableCode::isPlain)) {
      return limits;
    }
    try {
      List<Real> fixed = limits.apply(new Play(0, new Dice(0, false), Budget.unlimited(), 0));
      return play -> fixed;
    } catch (Halt halt) {
      return limits;
    }
  }

  private static boolean isPlain(Expression expression) {
    return !(expression instanceof Expression.Name || expression instanceof Expression.Call)
        && expression.children().stream().allMatch(TableCode::isPlain);
  }
}
