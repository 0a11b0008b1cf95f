package io.evenhand.qe;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Methods that take turns at one problem, under growing allowances of steps. The answer is that of
 * the earliest turn to succeed. A helper's thread only takes turns sooner, so the answer is the
 * same with it and without.
 */
final class Portfolio<T> {
  /** Runs nothing, which leaves all turns to the caller. */
  static final Executor ALONE = job -> {};

  private static final int GROWTH = 2;

  /** Past this, allowances stop growing, and are as good as unlimited. */
  private static final long LONGEST = 1L << 50;

  private final class Lane {
    final Function<Meter, @Nullable T> method;
    final Meter meter = new Meter(Budget.unlimited());
    long allowance;
    long turn;
    boolean busy;
    boolean retired;
    @Nullable UnsupportedFormulaException refusal;

    Lane(Function<Meter, @Nullable T> method, long allowance, int turn) {
      this.method = method;
      this.allowance = allowance;
      this.turn = turn;
    }
  }

  private final List<Lane> lanes = new ArrayList<>();

  /** The earliest turn that has ended the work. Later ones are cancelled. */
  private volatile long deciding = Long.MAX_VALUE;

  private @Nullable T answer;
  private @Nullable Throwable failure;

  /**
   * Adds a method, which returns null if it has nothing to offer. It gets the same meter at every
   * turn, so it may keep what it has done.
   */
  Portfolio<T> with(long firstAllowance, Function<Meter, @Nullable T> method) {
    lanes.add(new Lane(method, firstAllowance, lanes.size()));
    return this;
  }

  /**
   * The answer. If the budget ends first, a later call without a helper goes on from there. Some
   * method must be complete, but for memory and stated limits.
   */
  T run(Budget budget, Executor helper) {
    if (answer != null) {
      return answer;
    }
    deciding = Long.MAX_VALUE;
    failure = null;
    boolean helped = false;
    for (Lane lane = take(true); lane != null; lane = take(true)) {
      if (!helped && lane.turn >= lanes.size()) {
        helped = true;
        enlist(helper, budget);
      }
      play(lane, budget);
    }
    return result();
  }

  private void enlist(Executor helper, Budget budget) {
    try {
      helper.execute(
          () -> {
            for (Lane lane = take(false); lane != null; lane = take(false)) {
              play(lane, budget);
            }
          });
    } catch (RejectedExecutionException busy) {
      // The caller takes all turns.
    }
  }

  private synchronized T result() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (answer == null) {
      throw lanes.stream()
          .<RuntimeException>flatMap(lane -> Stream.ofNullable(lane.refusal))
          .findFirst()
          .orElse(new Budget.ExhaustedException(Budget.Limit.MEMORY));
    }
    return answer;
  }

  /** The earliest turn that is free and can still matter. The caller waits for a busy one. */
  private synchronized @Nullable Lane take(boolean caller) {
    while (true) {
      Lane first = null;
      boolean pending = false;
      for (Lane lane : lanes) {
        if (!lane.retired && lane.turn < deciding) {
          pending |= lane.busy;
          first = !lane.busy && (first == null || lane.turn < first.turn) ? lane : first;
        }
      }
      if (first != null) {
        first.busy = true;
        return first;
      }
      if (!pending || !caller) {
        return null;
      }
      try {
        wait();
      } catch (InterruptedException e) {
        end(-1, null, new Budget.ExhaustedException(Budget.Limit.CANCELLED));
      }
    }
  }

  private void play(Lane lane, Budget budget) {
    long turn = lane.turn;
    boolean again = false;
    boolean retired = false;
    try {
      lane.meter.renew(budget.withCancellation(() -> deciding < turn).withSteps(lane.allowance));
      T found = lane.method.apply(lane.meter);
      retired = found == null;
      if (found != null) {
        end(turn, found, null);
      }
    } catch (Budget.ExhaustedException ended) {
      retired = ended.limit() == Budget.Limit.MEMORY;
      again = ended.limit() == Budget.Limit.STEPS && budget.reached() == null;
      if (!retired && !again) {
        end(turn, null, ended);
      }
    } catch (UnsupportedFormulaException beyond) {
      retired = true;
      lane.refusal = beyond;
    } catch (RuntimeException | Error fault) {
      end(turn, null, fault);
    }
    synchronized (this) {
      lane.busy = false;
      lane.retired = retired;
      lane.turn += again ? lanes.size() : 0;
      lane.allowance = Math.min(LONGEST, lane.allowance * (again ? GROWTH : 1));
      notifyAll();
    }
  }

  /** An answer in hand is kept when the budget cuts an earlier turn short. */
  private synchronized void end(long turn, @Nullable T found, @Nullable Throwable fault) {
    if (turn < deciding && !(answer != null && fault instanceof Budget.ExhaustedException)) {
      answer = found;
      failure = fault;
    }
    deciding = Math.min(deciding, turn);
  }
}
