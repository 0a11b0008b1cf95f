package io.evenhand.frontend.simulate;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Turns statements into code that carries them out in one run, as Python would. */
final class StatementCode {
  /** Where a run goes after a statement. */
  enum Flow {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  private final CallCode calls;
  private final ExpressionCode expressions;

  StatementCode(CallCode calls, Places places) {
    this.calls = calls;
    this.expressions = new ExpressionCode(calls, places);
  }

  Function<Play, Flow> block(List<Statement> statements) {
    List<Function<Play, Flow>> steps = new ArrayList<>();
    for (Statement statement : statements) {
      calls.budget.spend(0);
      steps.add(statement(statement));
    }
    return play -> {
      play.tick();
      Flow flow = Flow.NEXT;
      for (int i = 0; i < steps.size() && flow == Flow.NEXT; i++) {
        play.tick();
        flow = steps.get(i).apply(play);
      }
      return flow;
    };
  }

  private Function<Play, Flow> statement(Statement statement) {
    if (statement instanceof Statement.Assign assign) {
      int slot = expressions.places().slot(assign.name());
      Function<Play, Datum> value = expressions.value(assign.value());
      return play -> {
        play.slots[slot] = value.apply(play);
        return Flow.NEXT;
      };
    } else if (statement instanceof Statement.Perform perform) {
      Consumer<Play> call = calls.perform(perform.call(), expressions);
      return play -> {
        call.accept(play);
        return Flow.NEXT;
      };
    } else if (statement instanceof Statement.If branches) {
      return branch(branches);
    } else if (statement instanceof Statement.For loop) {
      return count(loop);
    } else if (statement instanceof Statement.While loop) {
      return repeat(loop);
    } else if (statement instanceof Statement.Jump jump) {
      return play -> jump.breaks() ? Flow.BREAK : Flow.CONTINUE;
    }
    Expression written = ((Statement.Return) statement).value();
    Function<Play, Datum> value = written == null ? null : expressions.value(written);
    return play -> {
      play.result = value == null ? null : value.apply(play);
      return Flow.RETURN;
    };
  }

  private Function<Play, Flow> branch(Statement.If statement) {
    List<Function<Play, Ternary>> tests =
        statement.conditions().stream().map(expressions::test).toList();
    List<Function<Play, Flow>> blocks = new ArrayList<>();
    for (List<Statement> block : statement.blocks()) {
      blocks.add(block(block));
    }
    return play -> {
      int taken = 0;
      while (taken < tests.size() && !Laws.sure(tests.get(taken).apply(play))) {
        taken++;
      }
      return blocks.get(taken).apply(play);
    };
  }

  private Function<Play, Flow> count(Statement.For loop) {
    List<Function<Play, Real>> limits =
        loop.range().arguments().stream().map(expressions::number).toList();
    if (limits.isEmpty() || limits.size() > 3) {
      return ExpressionCode.mistake();
    }
    int slot = expressions.places().slot(loop.name());
    Function<Play, Flow> body = block(loop.body());
    return play -> {
      long[] range = {0, 0, 1};
      for (int i = 0; i < limits.size(); i++) {
        range[limits.size() == 1 ? 1 : i] = Operations.whole(limits.get(i).apply(play));
      }
      Halt.require(Ternary.of(range[2] != 0));
      Flow flow = Flow.NEXT;
      for (long at = range[0];
          goesOn(flow) && (range[2] > 0 ? at < range[1] : at > range[1]);
          at += range[2]) {
        play.slots[slot] = Real.of(at);
        flow = body.apply(play);
      }
      return flow == Flow.RETURN ? flow : Flow.NEXT;
    };
  }

  private Function<Play, Flow> repeat(Statement.While loop) {
    Function<Play, Ternary> test = expressions.test(loop.condition());
    Function<Play, Flow> body = block(loop.body());
    return play -> {
      Flow flow = Flow.NEXT;
      while (goesOn(flow) && Laws.sure(test.apply(play))) {
        flow = body.apply(play);
      }
      return flow == Flow.RETURN ? flow : Flow.NEXT;
    };
  }

  private static boolean goesOn(Flow flow) {
    return flow == Flow.NEXT || flow == Flow.CONTINUE;
  }
}
