package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Statement;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import java.math.BigInteger;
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
  private final int depth;

  /** One side of a branch, after it has run and been undone. */
  private record Outcome(Map<String, Operand> changes, Operand exit) {}

  /** One round of a {@code while} loop that may or may not happen. */
  private record Round(Formula condition, int mark, Operand exit) {}

  Interpreter(Evaluator evaluator, int depth) {
    this.evaluator = evaluator;
    this.run = evaluator.run;
    this.depth = depth;
  }

  private Scope scope() {
    return evaluator.names.frame.scope();
  }

  Operand block(List<Statement> statements) {
    SymbolicRun.Path before = run.path;
    List<Operand> exits = new ArrayList<>(0);
    for (Statement statement : statements) {
      if (!goesOn(execute(statement), exits)) {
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

  private Operand nested(List<Statement> statements, Expression heading) {
    run.meter.descend(heading.start());
    Operand exit = block(statements);
    run.meter.ascend();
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
      return count(loop);
    } else if (statement instanceof Statement.While loop) {
      return repeat(loop);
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
    return outcome.exit;
  }

  private Outcome attempt(List<Statement> statements, Expression heading) {
    int mark = scope().open();
    Operand exit = nested(statements, heading);
    return new Outcome(scope().undo(mark), exit);
  }

  private Outcome merge(Formula condition, Outcome then, Outcome otherwise) {
    Operand exit = Operand.choice(condition, then.exit, otherwise.exit, run.meter);
    // What a side assigns before it returns is never read.
    if (then.exit.isAlwaysSet() || otherwise.exit.isAlwaysSet()) {
      return new Outcome(then.exit.isAlwaysSet() ? otherwise.changes : then.changes, exit);
    }
    return new Outcome(scope().merge(condition, then.changes, otherwise.changes, run.meter), exit);
  }

  private Operand count(Statement.For loop) {
    Expression.Call range = loop.range();
    evaluator.calls.requireArguments(range, 1, 3, "start, stop, step");
    List<Rational> limits = new ArrayList<>();
    for (Expression argument : range.arguments()) {
      Term limit = evaluator.number(argument);
      if (!(limit instanceof Term.Constant) || !limit.offset().isInteger()) {
        throw run.error(argument, "range takes constant whole numbers; for others, use 'while'");
      }
      limits.add(limit.offset());
    }
    Rational at = limits.size() == 1 ? Rational.ZERO : limits.get(0);
    Rational stop = limits.get(limits.size() == 1 ? 0 : 1);
    Rational step = limits.size() == 3 ? limits.get(2) : Rational.ONE;
    if (step.isZero()) {
      throw run.error(range.arguments().get(2), "the step of range cannot be zero");
    }
    BigInteger needed = at.minus(stop).dividedBy(step).floor().negate().max(BigInteger.ZERO);
    long rounds = RiskyOperations.saturated(needed);
    run.meter.unroll(rounds, range.start());
    SymbolicRun.Path before = run.path;
    List<Operand> exits = new ArrayList<>();
    for (long i = 0; i < rounds; i++, at = at.plus(step)) {
      scope().set(loop.name(), Operand.number(Term.of(at)));
      if (!goesOn(nested(loop.body(), range), exits)) {
        break;
      }
    }
    run.path = before;
    return first(exits);
  }

  /** Runs the rounds forwards, as if each one happened, and then merges them backwards. */
  private Operand repeat(Statement.While loop) {
    SymbolicRun.Path before = run.path;
    List<Round> rounds = new ArrayList<>();
    for (boolean going = true; going; ) {
      Formula condition = evaluator.test(loop.condition());
      if (condition.equals(Formula.FALSE)) {
        break;
      }
      if (rounds.size() >= depth && (!condition.equals(Formula.TRUE) || isLeft(rounds))) {
        run.abandon(condition, loop.condition());
        break;
      }
      run.meter.unroll(1, loop.condition().start());
      boolean certain = condition.equals(Formula.TRUE);
      if (!certain) {
        run.narrow(condition);
      }
      int mark = scope().open();
      Operand exit = nested(loop.body(), loop.condition());
      if (certain && exit.isNeverSet()) {
        scope().setAll(scope().undo(mark));
      } else {
        rounds.add(new Round(condition, mark, exit));
        going = goesOn(exit, new ArrayList<>());
      }
    }
    run.path = before;
    Operand exit = Operand.UNSET;
    for (int i = rounds.size() - 1; i >= 0; i--) {
      Round round = rounds.get(i);
      Outcome taken = new Outcome(scope().undo(round.mark), round.exit.orElse(exit, run.meter));
      Outcome outcome = merge(round.condition, taken, new Outcome(Map.of(), Operand.UNSET));
      scope().setAll(outcome.changes);
      exit = outcome.exit;
    }
    return exit;
  }

  /** Whether the latest round may have left the loop by {@code return}. */
  private static boolean isLeft(List<Round> rounds) {
    return !rounds.isEmpty() && !rounds.get(rounds.size() - 1).exit.isNeverSet();
  }
}
