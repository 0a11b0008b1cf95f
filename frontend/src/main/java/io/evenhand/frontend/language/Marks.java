package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Group;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The statements that mark something for the verifier. What they mark is kept in hidden variables,
 * so that it is merged across branches as any other value is.
 */
final class Marks {
  static final String SENSITIVE = "sensitiveAttribute";
  static final String TARGET = "fairnessTarget";
  private static final String QUALIFIED = "qualified";
  private static final String LABEL = "trueLabel";
  static final String ASSUME = "assume";
  static final List<String> NAMES = List.of(SENSITIVE, TARGET, QUALIFIED, LABEL, ASSUME);

  private final Evaluator evaluator;
  private final SymbolicRun run;
  private final Scope globals;
  private final Map<String, Expression.Call> firstCalls = new HashMap<>();

  Marks(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.run = evaluator.run;
    this.globals = evaluator.names.globals;
    globals.set(hidden(QUALIFIED, 0), Operand.condition(Formula.TRUE));
  }

  /** A name that no sensible program has. */
  private static String hidden(String mark, int argument) {
    return "\0" + mark + argument;
  }

  void mark(Expression.Call call) {
    String mark = call.name();
    if (evaluator.names.secondRun != null || !run.quantified.isEmpty()) {
      throw run.error(call, mark + " cannot run inside Pr[...], exists or forall");
    }
    int count = firstCalls.computeIfAbsent(mark, first -> call).arguments().size();
    if (mark.equals(SENSITIVE)) {
      int expected = Math.max(1, count);
      evaluator.calls.requireArguments(call, expected, expected, "condition or values");
      for (int i = 0; i < count; i++) {
        setOnce(call, i, evaluator.value(call.arguments().get(i)));
      }
      return;
    }
    evaluator.calls.requireArguments(call, 1, 1, "condition");
    Formula condition = evaluator.test(call.arguments().get(0));
    switch (mark) {
      case ASSUME -> run.assume(condition);
      case QUALIFIED -> set(hidden(mark, 0), Operand.condition(qualified().and(condition)));
      default -> setOnce(call, 0, Operand.condition(condition));
    }
  }

  private void setOnce(Expression.Call call, int argument, Operand value) {
    String name = hidden(call.name(), argument);
    String reason = call.name() + " has been given already; give it once on each path";
    run.hazard(globals.get(name).unset().not(), call.start(), reason);
    set(name, value);
  }

  /** A function's branches merge only its own variables, so there the path has to guard this. */
  private void set(String name, Operand value) {
    Formula where = evaluator.names.inFunction() ? run.here(Formula.TRUE) : Formula.TRUE;
    globals.set(name, Operand.choice(where, value, globals.get(name), run.meter));
  }

  /** What has been marked, once the program has ended. */
  Fairness fairness(Outline outline) {
    Expression.Call sensitive = firstCalls.get(SENSITIVE);
    Grouping grouping = new Grouping(evaluator);
    List<Operand> values = new ArrayList<>();
    List<Expression> written = sensitive == null ? List.of() : sensitive.arguments();
    for (int i = 0; sensitive != null && i < written.size(); i++) {
      values.add(read(sensitive, i));
    }
    List<Group> groups = new ArrayList<>(grouping.groups(written, values));
    boolean conditions = hasOnlyConditions();
    if (!values.isEmpty()
        && run.influences(outline).mayAddGroups(conditions)
        && !(conditions && evaluator.foresight.keepsConditions())) {
      // A round that is not unrolled yet may give an attribute a value that has not been seen.
      groups.add(new Group("any other value", Formula.FALSE));
    }
    return new Fairness(
        List.copyOf(groups),
        Grouping.isOneCondition(values),
        condition(TARGET),
        qualified(),
        condition(LABEL));
  }

  /** Whether every sensitive attribute is a condition, once the program has ended. */
  boolean hasOnlyConditions() {
    Expression.Call sensitive = firstCalls.get(SENSITIVE);
    return IntStream.range(0, sensitive == null ? 0 : sensitive.arguments().size())
        .allMatch(argument -> globals.get(hidden(SENSITIVE, argument)).isCondition());
  }

  private Formula qualified() {
    return Operand.nonZero(globals.get(hidden(QUALIFIED, 0)).tally().term(run.meter));
  }

  private @Nullable Formula condition(String mark) {
    Expression.Call call = firstCalls.get(mark);
    return call == null ? null : Operand.nonZero(read(call, 0).tally().term(run.meter));
  }

  private Operand read(Expression.Call call, int argument) {
    Operand value = globals.get(hidden(call.name(), argument));
    run.hazard(value.unset(), call.start(), call.name() + " is not reached on every path");
    return value;
  }
}
