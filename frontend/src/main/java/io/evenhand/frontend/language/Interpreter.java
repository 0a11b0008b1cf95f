package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Statement;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs statements on all paths at once. Both sides of a branch run, and what they assign is merged
 * into if-then-else terms, so the work follows the program's length and not its number of paths.
 *
 * <p>Running a statement gives its exit: the value that it returns, unset where it does not.
 */
final class Interpreter {
  private final Evaluator evaluator;
  private final SymbolicRun run;
  final Loops loops;

  /** Set where every run of the statement that has just ended has jumped or returned. */
  private boolean jumped;

  /** One side of a branch, after it has run and been undone. */
  record Outcome(Map<String, Operand> changes, Operand exit, boolean jumped) {
    /** Whether no run goes on from here. */
    boolean isOver() {
      return jumped || exit.isAlwaysSet();
    }
  }

  Interpreter(Evaluator evaluator, int depth) {
    this.evaluator = evaluator;
    this.run = evaluator.run;
    this.loops = new Loops(this, evaluator, depth);
  }

  private Scope scope() {
    return evaluator.names.frame.scope();
  }

  Operand block(List<Statement> statements) {
    SymbolicRun.Path before = run.path;
    List<Operand> exits = new ArrayList<>(0);
    for (Statement statement : statements) {
      int jumps = loops.jumpCount();
      Operand exit = execute(statement);
      loops.passJumps(jumps);
      if (!goesOn(exit, exits) || jumped) {
        break;
      }
    }
    run.path = before;
    return first(exits);
  }

  /** Notes an exit, and narrows the path to where it is not taken. False if that is nowhere. */
  private boolean goesOn(Operand exit, List<Operand> exits) {
    if (!exit.isNeverSet()) {
      exits.add(exit);
      run.narrow(exit.unset());
    }
    return !exit.isAlwaysSet();
  }

  private Operand first(List<Operand> exits) {
    Operand exit = Operand.UNSET;
    for (int i = exits.size() - 1; i >= 0; i--) {
      exit = exits.get(i).orElse(exit, run.meter);
    }
    return exit;
  }

  private Operand execute(Statement statement) {
    run.meter.count(1);
    if (statement instanceof Statement.Assign assign) {
      String outer = run.assigning;
      run.assigning = assign.name();
      scope().set(assign.name(), evaluator.value(assign.value()));
      run.assigning = outer;
    } else if (statement instanceof Statement.If branches) {
      return branch(branches);
    } else if (statement instanceof Statement.Perform perform) {
      evaluator.calls.perform(perform.call());
    } else if (statement instanceof Statement.For loop) {
      return loops.count(loop);
    } else if (statement instanceof Statement.While loop) {
      return loops.repeat(loop);
    } else if (statement instanceof Statement.Jump jump) {
      loops.jump(jump);
      jumped = true;
    } else if (statement instanceof Statement.Return exit) {
      return exit.value() != null ? evaluator.value(exit.value()) : evaluator.calls.nothing(exit);
    }
    return Operand.UNSET;
  }

  private Operand branch(Statement.If statement) {
    SymbolicRun.Path before = run.path;
    List<Formula> conditions = new ArrayList<>(1);
    List<Outcome> outcomes = new ArrayList<>(1);
    Expression heading = statement.conditions().get(0);
    int taken = 0;
    for (; taken < statement.conditions().size(); taken++) {
      Formula condition = evaluator.test(statement.conditions().get(taken));
      if (condition.equals(Formula.TRUE)) {
        break;
      }
      if (!condition.equals(Formula.FALSE)) {
        SymbolicRun.Path rest = new SymbolicRun.Path(run.path, condition.not());
        run.narrow(condition);
        conditions.add(condition);
        outcomes.add(attempt(statement.blocks().get(taken), heading));
        run.path = rest;
      }
    }
    Outcome outcome = attempt(statement.blocks().get(taken), heading);
    run.path = before;
    for (int i = conditions.size() - 1; i >= 0; i--) {
      outcome = merge(conditions.get(i), outcomes.get(i), outcome);
    }
    scope().setAll(outcome.changes);
    jumped = outcome.jumped;
    return outcome.exit;
  }

  Outcome attempt(List<Statement> statements, Expression heading) {
    int mark = scope().open();
    run.meter.descend(heading.start());
    Operand exit = block(statements);
    run.meter.ascend();
    Outcome outcome = new Outcome(scope().undo(mark), exit, jumped);
    jumped = false;
    return outcome;
  }

  Outcome merge(Formula condition, Outcome then, Outcome otherwise) {
    Operand exit = Operand.choice(condition, then.exit, otherwise.exit, run.meter);
    // What a side assigns before it returns is never read, and a jump has its own copy.
    if (then.isOver() || otherwise.isOver()) {
      boolean allJump = then.isOver() && otherwise.isOver() && (then.jumped || otherwise.jumped);
      return new Outcome(then.isOver() ? otherwise.changes : then.changes, exit, allJump);
    }
    Map<String, Operand> changes =
        scope().merge(condition, then.changes, otherwise.changes, run.meter);
    return new Outcome(changes, exit, false);
  }
}
