package io.evenhand.frontend.verify;

import io.evenhand.api.EngineKind;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Stop;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.program.Program;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One verification: refines in rounds, and unrolls loops further, until the goals are reached or
 * the budget ends. The clock never changes what is refined next. It decides when to report, and may
 * cut short the work on a width that was asked of the groups' rates.
 */
final class Run {
  private static final int FIRST_DEPTH = 2;
  private static final long LISTENER_NANOS = 100_000_000;

  /** A round ends after this many steps, and a few for each inquiry that must then be read. */
  private static final long ROUND_STEPS = 1_000;

  /** The rates that no finding needs get the budget divided by this. */
  private static final int RATES_DIVISOR = 5;

  private static final double ROUGH_WIDTH = 0.5;
  private static final long ROUGH_STEPS = 50_000;

  private final Subject subject;
  private final Options options;
  private final Resources resources;
  private final Engines engines;
  private final long start = System.nanoTime();
  private final History history = new History();
  private @Nullable Stage stage;
  private int depth = FIRST_DEPTH;
  private int deepenings;
  private long lastHeard;

  Run(Subject subject, Options options, Resources resources, Engines engines) {
    this.subject = subject;
    this.options = options;
    this.resources = resources;
    this.engines = engines;
  }

  Result finish() {
    Stop stop = Stop.PRECISION;
    try {
      stage = stage(subject.lower(depth, resources.budget()));
      boolean more = true;
      while (more) {
        more = round(stage);
      }
      if (options.rateWidth().isPresent()) {
        Budget part = resources.budget().withTime(options.timeout().dividedBy(RATES_DIVISOR));
        narrowRates(options.rateWidth().getAsDouble(), options.steps() / RATES_DIVISOR, part);
      } else {
        // A group that the verdict did not need should still show more than "0% to 100%".
        long steps = Math.min(ROUGH_STEPS, options.steps() / RATES_DIVISOR);
        narrowRates(ROUGH_WIDTH, steps, resources.budget());
      }
    } catch (Budget.ExhaustedException e) {
      stop = Snapshot.stopAt(e);
    } catch (OutOfMemoryError | StackOverflowError e) {
      stop = Stop.MEMORY;
      if (stage != null) {
        stage.ledger.release();
      }
    }
    if (stage == null) {
      return result(stop);
    }
    stage.evaluate();
    return result(stage.isComplete() ? null : stop);
  }

  private void narrowRates(double width, long steps, Budget extra) {
    long last = resources.budget().spent() + steps;
    boolean more = true;
    while (more && stage != null && extra.reached() == null && resources.budget().spent() < last) {
      stage.narrowRates(width);
      more = round(stage);
    }
  }

  private Stage stage(Program program) {
    boolean last = deepenings == 0 && program.unfinished().equals(Formula.FALSE);
    // The stages' parts of the error probability, 1/2, 1/6, 1/12 and so on, sum to less than 1.
    double part = last ? 1 : 1 / ((deepenings + 1.0) * (deepenings + 2.0));
    return new Stage(
        program, options, new Ledger(program, engines.main(part), engines.side(), resources));
  }

  /** False when there is nothing more to do. */
  private boolean round(Stage current) {
    current.evaluate();
    long now = System.nanoTime() - start;
    history.record(now, current.targets);
    if (now - lastHeard >= LISTENER_NANOS && options.listener().isPresent()) {
      lastHeard = now;
      options.listener().get().accept(result(null));
    }
    List<Inquiry> chosen = current.next();
    long end = resources.budget().spent() + ROUND_STEPS + 4L * current.ledger.inquiries().size();
    for (Inquiry inquiry : chosen) {
      if (!current.ledger.improve(inquiry)) {
        deepen(current);
        break;
      }
      if (resources.budget().spent() >= end) {
        break;
      }
    }
    return !chosen.isEmpty();
  }

  /** The steps are modest, since an engine's work grows quickly with the depth. */
  private void deepen(Stage current) {
    int next = depth + Math.max(1, depth / 3);
    Optional<Program> program = subject.deeper(next, resources.budget());
    if (program.isEmpty()) {
      current.ledger.markDeepest();
      return;
    }
    current.evaluate();
    depth = next;
    deepenings++;
    Stage deeper = stage(program.get());
    deeper.inherit(current);
    stage = deeper;
  }

  private Result result(@Nullable Stop stop) {
    long now = System.nanoTime() - start;
    List<Result.Finding> findings = stage == null ? List.of() : Findings.of(stage);
    CriterionTarget criterion = stage == null ? null : stage.criterion;
    return new Snapshot(
        subject.source(),
        options,
        stage == null ? Optional.of(Verdict.UNDECIDED) : Findings.verdict(findings),
        guarantee(),
        findings,
        Optional.ofNullable(criterion == null ? null : Findings.fairness(criterion)),
        Optional.ofNullable(stop),
        List.of(),
        warnings(stop),
        Duration.ofNanos(now),
        resources.budget().spent(),
        history.endingAt(now, stage == null ? List.of() : stage.targets),
        Optional.ofNullable(stage == null ? null : new Basis(stage.program, List.of())),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  private Guarantee guarantee() {
    if (options.engine() == EngineKind.SAMPLE) {
      return Guarantee.STATISTICAL;
    }
    if (stage != null) {
      for (Distribution distribution : stage.program.draws().values()) {
        if (distribution.trusted()) {
          return Guarantee.TRUSTED_CDF;
        }
      }
    }
    return Guarantee.PROOF;
  }

  private List<String> warnings(@Nullable Stop stop) {
    List<String> warnings = new ArrayList<>();
    if (stage != null) {
      String doubt = stage.hazards.doubt();
      if (doubt != null) {
        warnings.add("The bounds hold only if the program makes no mistake, and " + doubt + ".");
      }
      if (stop != null && stage.ledger.isDeepest()) {
        warnings.add(
            "Loops cannot be unrolled more than "
                + depth
                + " times here, and the runs that go on longer count as unknown.");
      }
    }
    return List.copyOf(warnings);
  }
}
