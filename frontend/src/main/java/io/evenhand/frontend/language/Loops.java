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
 * Unrolls loops. The rounds run forwards, as if each one happened, and are then merged backwards.
 *
 * <p>A {@code break} or {@code continue} notes the variables as they stand, and ends its path. They
 * are merged in again where the jump lands: after the last round, or at the end of this one.
 */
final class Loops {
  private final Interpreter interpreter;
  private final Evaluator evaluator;
  private final SymbolicRun run;
  private final int depth;

  /** The jumps so far in the round of the innermost loop, and the mark of that round's start. */
  private List<Jump> jumps = new ArrayList<>();

  private int start;

  /** A jump that is taken on a path, with what its round had assigned by then. */
  private record Jump(boolean breaks, SymbolicRun.Path path, Map<String, Operand> changes) {}

  /** Where in its round a jump is taken, and how things then stand. */
  private record Landing(Formula where, Interpreter.Outcome outcome) {}

  /** A round that happens under a condition. Its assignments since the mark are still in place. */
  private record Round(Formula condition, int mark, Operand exit, List<Landing> breaks) {
    boolean mayLeave() {
      return !exit.isNeverSet() || !breaks.isEmpty();
    }
  }

  Loops(Interpreter interpreter, Evaluator evaluator, int depth) {
    this.interpreter = interpreter;
    this.evaluator = evaluator;
    this.run = evaluator.run;
    this.depth = depth;
  }

  private Scope scope() {
    return evaluator.names.frame.scope();
  }

  void jump(Statement.Jump jump) {
    Map<String, Operand> changes = scope().since(start);
    run.meter.count(changes.size());
    jumps.add(new Jump(jump.breaks(), run.path, changes));
  }

  int jumpCount() {
    return jumps.size();
  }

  /** Goes on only where none of the jumps after the first so many is taken. */
  void passJumps(int known) {
    SymbolicRun.Path before = run.path;
    for (Jump jump : jumps.subList(known, jumps.size())) {
      run.narrow(run.between(before, jump.path).not());
    }
  }

  Operand count(Statement.For loop) {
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
    long count = RiskyOperations.saturated(needed);
    run.meter.unroll(count, range.start());
    SymbolicRun.Path before = run.path;
    List<Round> rounds = new ArrayList<>();
    boolean going = true;
    for (long i = 0; going && i < count; i++, at = at.plus(step)) {
      scope().set(loop.name(), Operand.number(Term.of(at)));
      going = round(Formula.TRUE, loop.body(), range, rounds);
    }
    run.path = before;
    return merged(rounds);
  }

  Operand repeat(Statement.While loop) {
    SymbolicRun.Path before = run.path;
    List<Round> rounds = new ArrayList<>();
    boolean ends = false;
    for (boolean going = true; going; ) {
      Formula condition = evaluator.test(loop.condition());
      if (condition.equals(Formula.FALSE)) {
        break;
      }
      if (rounds.size() >= depth && (!condition.equals(Formula.TRUE) || isLeft(rounds))) {
        if (run.foresees) {
          lastRound(condition, loop, rounds);
          break;
        }
        run.abandon(condition, loop.condition());
        ends = Termination.isWorthTrying(evaluator) && Termination.isProved(loop, evaluator);
        break;
      }
      run.meter.unroll(1, loop.condition().start());
      going = round(condition, loop.body(), loop.condition(), rounds);
    }
    if (!ends) {
      run.mayNotEnd(loop.condition());
    }
    run.path = before;
    return merged(rounds);
  }

  /** Stands for all the rounds that are left: the last one starts from a state that covers it. */
  private void lastRound(Formula condition, Statement.While loop, List<Round> rounds) {
    Expression heading = loop.condition();
    run.narrow(condition);
    SymbolicRun.Path inside = run.path;
    LoopState state = new LoopState(run, heading, scope(), Statement.assignedIn(loop.body()));
    for (boolean growing = true; growing; run.path = inside) {
      run.meter.unroll(1, heading.start());
      int mark = scope().open();
      scope().setAll(state.values());
      List<Round> tried = new ArrayList<>(1);
      growing = round(Formula.TRUE, loop.body(), heading, tried) && state.cover(scope());
      tried.forEach(round -> scope().undo(round.mark));
      scope().undo(mark);
    }
    rounds.add(new Round(condition, scope().open(), Operand.UNSET, List.of()));
    scope().setAll(state.values());
    round(Formula.TRUE, loop.body(), heading, rounds);
  }

  /** Whether the latest round may have left the loop by {@code break} or {@code return}. */
  private static boolean isLeft(List<Round> rounds) {
    return !rounds.isEmpty() && rounds.get(rounds.size() - 1).mayLeave();
  }

  /**
   * Runs a loop's body once, and returns where it is not left. The variables are as they are there.
   */
  Formula probe(Statement.While loop) {
    SymbolicRun.Path before = run.path;
    return round(Formula.TRUE, loop.body(), loop.condition(), new ArrayList<>())
        ? run.between(before, run.path)
        : Formula.FALSE;
  }

  /** Runs a round, and narrows the path to where the loop goes on. False if that is nowhere. */
  private boolean round(
      Formula condition, List<Statement> body, Expression heading, List<Round> rounds) {
    boolean certain = condition.equals(Formula.TRUE);
    if (!certain) {
      run.narrow(condition);
    }
    List<Jump> outerJumps = jumps;
    int outerStart = start;
    jumps = new ArrayList<>(0);
    start = scope().open();
    int mark = start;
    Interpreter.Outcome outcome = interpreter.attempt(body, heading);
    List<Landing> breaks = new ArrayList<>(0);
    for (int i = jumps.size() - 1; i >= 0; i--) {
      Jump jump = jumps.get(i);
      Formula where = run.between(run.path, jump.path);
      Interpreter.Outcome landed = new Interpreter.Outcome(jump.changes, Operand.UNSET, false);
      if (jump.breaks) {
        breaks.add(new Landing(where, landed));
      } else {
        outcome = interpreter.merge(where, landed, outcome);
      }
    }
    jumps = outerJumps;
    start = outerStart;
    scope().setAll(outcome.changes());
    Round round = new Round(condition, mark, outcome.exit(), breaks);
    if (certain && !round.mayLeave()) {
      scope().close();
      return true;
    }
    rounds.add(round);
    if (!round.exit.isNeverSet()) {
      run.narrow(round.exit.unset());
    }
    for (int i = breaks.size() - 1; i >= 0; i--) {
      run.narrow(breaks.get(i).where.not());
    }
    return !outcome.isOver();
  }

  private Operand merged(List<Round> rounds) {
    Operand exit = Operand.UNSET;
    for (int i = rounds.size() - 1; i >= 0; i--) {
      Round round = rounds.get(i);
      Interpreter.Outcome taken =
          new Interpreter.Outcome(
              scope().undo(round.mark), round.exit.orElse(exit, run.meter), false);
      for (Landing landing : round.breaks) {
        taken = interpreter.merge(landing.where, landing.outcome, taken);
      }
      Interpreter.Outcome skipped = new Interpreter.Outcome(Map.of(), Operand.UNSET, false);
      Interpreter.Outcome outcome = interpreter.merge(round.condition, taken, skipped);
      scope().setAll(outcome.changes());
      exit = outcome.exit();
    }
    return exit;
  }
}
