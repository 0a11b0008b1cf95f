package io.evenhand.frontend.cli;

import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one problem to its timeout, counted from the first byte that is read for it.
 *
 * <p>Work polls its budget, but one product of huge numbers, a library's parser or a stalled pipe
 * cannot. So the problem runs on a thread of its own. If that is late, the last bounds that it
 * reported are the result, and it is left to stop at its next poll.
 */
final class Deadline {
  private static final Duration GRACE = Duration.ofMillis(500);

  private final Options options;
  private volatile String source = "";
  private volatile long start = System.nanoTime();
  private volatile boolean begun;
  private volatile boolean abandoned;
  private volatile @Nullable Result latest;

  Deadline(Options options) {
    this.options = options;
  }

  /** The same bytes. The first input names the problem, and starts the clock when it arrives. */
  InputStream watch(String name, InputStream in) throws IOException {
    if (begun) {
      return in;
    }
    PushbackInputStream peeking = new PushbackInputStream(in);
    int first = peeking.read();
    if (first >= 0) {
      peeking.unread(first);
    }
    source = name;
    start = System.nanoTime();
    begun = true;
    return peeking;
  }

  /** Some options, with only the time that reading has left. */
  Options remaining(Options whole) {
    Duration left = left();
    return whole.withTimeout(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left);
  }

  private Duration left() {
    return options.timeout().minusNanos(begun ? System.nanoTime() - start : 0);
  }

  /** The problem's result, or what is known of it when the time is up. */
  Result run(Function<Options, Result> problem) {
    Consumer<Result> listener = new Listener();
    FutureTask<Result> task = new FutureTask<>(() -> problem.apply(options.withListener(listener)));
    Thread thread = new Thread(task, "evenhand-run");
    thread.setDaemon(true);
    thread.start();
    while (true) {
      Duration wait = left().plus(GRACE);
      try {
        return task.get(TimeUnit.NANOSECONDS.convert(wait), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        if (wait.isNegative()) {
          return abandon(Budget.Limit.TIME);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return abandon(Budget.Limit.CANCELLED);
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Budget.ExhaustedException end) {
          return abandon(end.limit());
        }
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
      }
    }
  }

  private Result abandon(Budget.Limit limit) {
    abandoned = true;
    Throwable end = new Budget.ExhaustedException(limit);
    if (latest instanceof Snapshot snapshot) {
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      return snapshot.stopped(Snapshot.stopAt(end), elapsed);
    }

    return Snapshot.unstarted(source, null, options, end, new Remarks(), start, Budget.unlimited());
  }

  private final class Listener implements Consumer<Result> {
    @Override
    public void accept(Result result) {
      latest = result;
      if (!abandoned && options.listener().isPresent()) {
        options.listener().get().accept(result);
      }
    }
  }
}
