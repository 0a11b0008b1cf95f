package io.evenhand.frontend.worst;

import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Finding.Kind;
import io.evenhand.api.Result.Stop;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Inquiries;
import io.evenhand.frontend.choices.Margins;
import io.evenhand.frontend.choices.ParameterBox;
import io.evenhand.frontend.choices.Probe;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Hazard;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Postcondition;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.frontend.worst.Sightings.Sighting;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Verifies a program for every choice of its unknowns. */
public final class WorstCase {
  private static final double BOUND_WIDTH = 1e-4;
  private static final long LISTENER_NANOS = 100_000_000;

  /** The rest of the budget confirms the witness and measures the unknowns' effects. */
  private static final double SEARCH_SHARE = 0.92;

  private static final double LOOPS_SHARE = 0.1;
  private static final long LOOP_STEPS = 200_000;

  /** Extremes that no width was asked of are still narrowed this far, within these steps. */
  private static final double ROUGH_WIDTH = 1e-3;

  private static final long ROUGH_STEPS = 20_000;

  /** The steps spent on possible mistakes where no verdict waits for them. */
  private static final long HAZARD_STEPS = 100_000;

  private static final int BYTES_OF_A_BOX = 2_000;

  private final Options options;
  private final Budget budget;
  private final Budget searching;
  private final List<Quest> quests = new ArrayList<>();
  private final Map<Hazard, Quest> hazards = new LinkedHashMap<>();
  private final Map<ExtremeSearch, Long> spent = new HashMap<>();
  private final WorstResult account;
  private long lastHeard = System.nanoTime();

  private WorstCase(
      ScriptSubject subject,
      Template template,
      Options options,
      Budget budget,
      Budget searching,
      long start) {
    this.options = options;
    this.budget = budget;
    this.searching = searching;
    Program program = template.program();
    double width = options.width().orElse(Double.POSITIVE_INFINITY);
    if (Margins.selected(program) != null) {
      Program alone = alone(program, Program.FAIRNESS, program.fairness(), List.of());
      quests.add(quest(Kind.CRITERION, new Template(alone, template.parameters()), true, width));
    }
    for (int i = 0; i < program.claims().size(); i++) {
      Claim claim = program.claims().get(i);
      Program alone = alone(program, i, Fairness.NONE, List.of(claim));
      Template own = new Template(alone, template.parameters());
      quests.add(
          claim instanceof Claim.Bound
              ? quest(Kind.BOUND, own, true, options.width().orElse(BOUND_WIDTH))
              : quest(Kind.ASSERTION, own, Margins.shown(claim) != null, width));
    }
    Quantity zero = new Quantity.Constant("0", Interval.ZERO);
    for (Hazard hazard : program.hazards()) {
      Postcondition never =
          new Postcondition.Compare(Inquiries.chance(hazard.where()), Relation.AT_MOST, zero);
      Template own = Inquiries.asItStands(template, new Claim.Assert("", never));
      hazards.put(hazard, quest(Kind.ASSERTION, own, false, width));
    }
    account = new WorstResult(subject, template, quests, options, budget, start);
  }

  private static Program alone(Program all, int position, Fairness fairness, List<Claim> claims) {
    Formula unfinished = all.unaffected().contains(position) ? Formula.FALSE : all.unfinished();
    return Inquiries.asking(all, unfinished, fairness, claims);
  }

  private Quest quest(Kind kind, Template template, boolean valued, double width) {
    return new Quest(kind, template, valued, width, options, searching);
  }

  /**
   * As {@link Verifier#verify}, for a program that may have unknowns.
   *
   * @throws InputException also if the program makes a mistake for some choice
   */
  public static Result verify(ScriptSubject subject, Options options, Budget budget) {
    if (!subject.script().mayHave(Parameter.Kind.UNKNOWN)) {
      return Verifier.verify(subject, options, budget);
    }
    Inquiries.requireTuned(subject.source(), options, "a program with unknown(low, high)");
    long start = System.nanoTime();
    Budget searching = Inquiries.part(budget, options, SEARCH_SHARE);
    WorstCase run;
    try {
      run =
          new WorstCase(
              subject, unrolled(subject, options, budget), options, budget, searching, start);
      run.account.open();
    } catch (Budget.ExhaustedException | OutOfMemoryError e) {
      return Snapshot.unstarted(subject.source(), null, options, e, new Remarks(), start, budget);
    }
    return run.finish();
  }

  private static Template unrolled(ScriptSubject subject, Options options, Budget budget) {
    Budget patience = Inquiries.part(budget, options, LOOPS_SHARE).withSteps(LOOP_STEPS);
    return Inquiries.unrolled(
        subject.script(),
        Set.of(Parameter.Kind.UNKNOWN),
        template -> {
          Claim left = new Claim.Bound("", Inquiries.chance(template.program().unfinished()));
          return heaviest(new Probe(Inquiries.asItStands(template, left), 0, options, patience));
        },
        options.width().orElse(BOUND_WIDTH) / 100,
        budget,
        patience);
  }

  /** The most that is seen of a value at the middle and at two corners. It only sets a depth. */
  private static double heaviest(Probe probe) {
    ParameterBox whole = probe.dials().whole();
    double most = probe.read(whole.middle()).value().upper();
    for (boolean upper : List.of(false, true)) {
      ParameterBox corner = whole;
      for (int dial = 0; dial < whole.size(); dial++) {
        corner = corner.with(dial, whole.side(dial).end(upper));
      }
      most = Math.max(most, probe.read(corner).value().upper());
    }
    return most;
  }

  private Result finish() {
    Stop stop = Stop.PRECISION;
    try {
      quests.forEach(Quest::start);
      ruleOutMistakes(HAZARD_STEPS);
      narrow(false, Long.MAX_VALUE);
      if (quests.stream().anyMatch(quest -> quest.kind != Kind.BOUND)) {
        ruleOutMistakes(Long.MAX_VALUE);
      }
      narrow(true, ROUGH_STEPS);
    } catch (Budget.ExhaustedException | OutOfMemoryError | StackOverflowError e) {
      stop = Snapshot.stopAt(e);
    }
    account.close();
    boolean complete = quests.stream().allMatch(Quest::isReached);
    Result result = account.result(doubt(), complete ? null : stop);
    return result.verdict().orElse(null) == Verdict.UNDECIDED
        ? account.result(doubt(), stop)
        : result;
  }

  /** Throws the error of a mistake that some choice is proved to make. */
  private void ruleOutMistakes(long steps) {
    long begun = budget.spent();
    for (Map.Entry<Hazard, Quest> hazard : hazards.entrySet()) {
      Quest quest = hazard.getValue();
      quest.start();
      List<ExtremeSearch> open = quest.open(0);
      for (; !open.isEmpty() && budget.spent() - begun < steps; open = quest.open(0)) {
        work(open.get(0));
      }
      Sighting failure = quest.sightings.failure();
      if (failure != null) {
        throw account.mistake(hazard.getKey().error(), quest, failure);
      }
    }
  }

  /** Names the first mistake that is not ruled out, if there is one. */
  private @Nullable String doubt() {
    for (Map.Entry<Hazard, Quest> hazard : hazards.entrySet()) {
      if (hazard.getValue().verdict() != Verdict.HOLDS) {
        return hazard.getKey().doubt();
      }
    }
    return null;
  }

  /** Works on whichever search has had the fewest steps, until none is open. */
  private void narrow(boolean roughly, long steps) {
    long begun = budget.spent();
    while (budget.spent() - begun < steps) {
      ExtremeSearch next = null;
      for (Quest quest : quests) {
        for (ExtremeSearch search :
            roughly ? quest.unfinished(ROUGH_WIDTH) : quest.open(quest.width)) {
          boolean behind =
              next == null || spent.getOrDefault(search, 0L) < spent.getOrDefault(next, 0L);
          next = behind ? search : next;
        }
      }
      if (next == null) {
        return;
      }
      work(next);
    }
  }

  private void work(ExtremeSearch search) {
    long before = budget.spent();
    searching.spend(1);
    if ((long) search.boxes() * BYTES_OF_A_BOX > budget.memory()) {
      throw new Budget.ExhaustedException(Budget.Limit.MEMORY);
    }
    search.step();
    spent.merge(search, budget.spent() - before, Long::sum);
    account.record();
    if (options.listener().isPresent() && System.nanoTime() - lastHeard >= LISTENER_NANOS) {
      lastHeard = System.nanoTime();
      options.listener().get().accept(account.result(doubt(), null));
    }
  }
}
