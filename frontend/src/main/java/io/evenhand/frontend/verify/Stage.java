package io.evenhand.frontend.verify;

import io.evenhand.api.EngineKind;
import io.evenhand.api.Options;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Program;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A program at one depth of unrolling, with all that a run wants to know of it. */
final class Stage {
  final Program program;
  final Ledger ledger;
  final Hazards hazards;
  final @Nullable CriterionTarget criterion;

  /** In the order of the findings. */
  final List<Target> targets = new ArrayList<>();

  private final List<Goal> goals = new ArrayList<>();

  Stage(Program program, Options options, Ledger ledger) {
    this.program = program;
    this.ledger = ledger;
    Formula selected = program.fairness().groups().isEmpty() ? null : program.fairness().target();
    boolean asserts = selected != null;
    for (Claim claim : program.claims()) {
      asserts |= claim instanceof Claim.Assert;
    }
    // Inquiries that are equally urgent go in the order of asking, so mistakes are looked for
    // first.
    hazards =
        new Hazards(program.hazards(), asserts && options.engine() != EngineKind.SAMPLE, ledger);
    goals.add(hazards);
    if (selected == null) {
      criterion = null;
    } else {
      ledger.setUnaffected(program.unaffected().contains(Program.FAIRNESS));
      Shares shares = new Shares(program, ledger);
      goals.add(shares);
      criterion = new CriterionTarget(program, selected, options, ledger, shares.inquiries());
      targets.add(criterion);
    }
    boolean assuming = !program.assumption().equals(Formula.TRUE);
    int position = 0;
    for (Claim claim : program.claims()) {
      ledger.setUnaffected(program.unaffected().contains(position++));
      targets.add(
          ClaimTarget.of(
              claim, options, new Quantities(ledger, "claim " + targets.size(), assuming)));
    }
    ledger.setUnaffected(false);
    goals.addAll(targets);
  }

  /** Keeps what was learnt at a lesser depth, so that no bound widens. */
  void inherit(Stage shallower) {
    ledger.inherit(shallower.ledger);
    if (targets.size() == shallower.targets.size()) {
      for (int i = 0; i < targets.size(); i++) {
        targets.get(i).narrow(shallower.targets.get(i).value());
      }
    }
  }

  /** From now on, also works on the rates that the findings do not need. */
  void narrowRates(double width) {
    if (criterion != null && !(goals.get(goals.size() - 1) instanceof RateWidths)) {
      goals.add(new RateWidths(criterion.inquiries(), width));
    }
  }

  /** Reads the engines' bounds and reconsiders every goal. */
  void evaluate() {
    ledger.read();
    for (Goal goal : goals) {
      goal.evaluate();
    }
  }

  /** What to refine next; nothing when no work is left that could help. */
  List<Inquiry> next() {
    return Schedule.next(goals, ledger);
  }

  /** Whether every verdict and width is reached. */
  boolean isComplete() {
    for (Target target : targets) {
      if (!target.isReached()) {
        return false;
      }
    }
    return !hazards.blocksVerdicts();
  }
}
