package io.evenhand.frontend.choices;

import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the verifier on a box of choices, with a tolerance and a limit on steps that can grow. */
final class BoxVerifier {
  /** The answers that are remembered. */
  private static final int KEPT = 50_000;

  /** What the verifier's own work on a box is counted as. */
  private static final int STEPS_OF_A_RUN = 10;

  private static final int GROWTH = 4;

  /** Leaves the groups' shares unknown, since no bound needs them. */
  private static final Engine IDLE =
      (draws, questions, resources) ->
          new Estimates() {
            @Override
            public Answer answer(int question) {
              return Answer.UNKNOWN;
            }

            @Override
            public boolean refine(int question) {
              return false;
            }
          };

  /** A result that has its findings, with {@link Reading#coarse} and {@link Reading#cut}. */
  record Pass(Result result, boolean coarse, boolean cut) {}

  private record Asked(Question question, Map<Variable, Leeway> ranges) {}

  private final Program program;
  private final Options options;
  private final Dependence parameters;
  private final Unchaining unchaining;
  private final Map<Asked, Answer> answers = new HashMap<>();
  private double tolerance = 1e-2;
  private long patience = 10_000;
  private int effort;
  private boolean coarseCorners;

  BoxVerifier(Program program, List<Parameter> free, Options asked) {
    this.program = program;
    Set<Variable> variables = new HashSet<>();
    free.forEach(parameter -> variables.add(parameter.variable()));
    this.parameters = new Dependence(variables, true);
    this.unchaining = new Unchaining(parameters);
    // The engine says when a box has had enough, so no width is ever reached.
    this.options = Inquiries.inner(asked).withWidth(0);
  }

  Dependence parameters() {
    return parameters;
  }

  int effort() {
    return effort;
  }

  void sharpen(boolean moreSteps) {
    effort++;
    if (moreSteps) {
      patience = Math.min(patience, Long.MAX_VALUE / GROWTH / GROWTH) * GROWTH;
    } else {
      tolerance /= GROWTH;
    }
    if (coarseCorners) {
      answers.clear();
      coarseCorners = false;
    }
  }

  /** Whether any {@link #answer} since the last sharpening could have been narrower. */
  boolean hasCoarseCorners() {
    return coarseCorners;
  }

  Pass run(Map<Variable, Leeway> ranges, boolean withShares, Budget budget) {
    budget.spend(STEPS_OF_A_RUN);
    EnvelopeEngine engine = engine(ranges, budget);
    Budget own = budget.withSteps(patience);
    Result result =
        Verifier.verify(Subject.of(program), options, own, engine, withShares ? engine : IDLE);
    if (result.findings().isEmpty() || result.stop().orElse(null) == Result.Stop.MEMORY) {
      budget.spend(0);
      throw new Budget.ExhaustedException(Budget.Limit.MEMORY);
    }
    return new Pass(result, engine.isCoarse(), own.reached() != null);
  }

  private EnvelopeEngine engine(Map<Variable, Leeway> ranges, Budget budget) {
    return new EnvelopeEngine(
        new FormulaEnvelope(parameters, ranges, program.draws(), budget), unchaining, tolerance);
  }

  /** One question as its formulas stand, whatever runs are unfinished. */
  Answer answer(Question question, Map<Variable, Leeway> ranges, Budget budget) {
    boolean moves = parameters.moves(question.event()) || parameters.moves(question.given());
    Asked asked = new Asked(question, moves ? ranges : Map.of());
    Answer known = answers.get(asked);
    if (known != null) {
      return known;
    }
    EnvelopeEngine engine = engine(ranges, budget);
    long end = budget.spent() + patience;
    Estimates estimates = engine.start(program.draws(), List.of(question), Resources.of(budget));
    boolean more = true;
    while (more && budget.spent() < end) {
      budget.spend(1);
      more = estimates.refine(0);
    }
    coarseCorners |= more || engine.isCoarse();
    if (answers.size() >= KEPT) {
      answers.clear();
    }
    answers.put(asked, estimates.answer(0));
    return estimates.answer(0);
  }
}
