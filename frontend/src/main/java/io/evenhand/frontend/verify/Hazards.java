package io.evenhand.frontend.verify;

import io.evenhand.frontend.program.Hazard;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether a program's possible mistakes happen. One that does is an error. One that is not
 * ruled out leaves the program's meaning in doubt, so nothing is then called proved.
 */
final class Hazards implements Goal {
  /** The steps spent on them where no proved verdict waits for the answer. */
  private static final long PATIENCE = 100_000;

  private final List<Hazard> hazards;
  private final boolean essential;
  private final List<Inquiry> inquiries = new ArrayList<>();
  private final double[] blame;
  private @Nullable Hazard unsettled;
  private long effort;

  /** Where they are essential, the work goes on for as long as the budget does. */
  Hazards(List<Hazard> hazards, boolean essential, Ledger ledger) {
    this.hazards = hazards;
    this.essential = essential;
    for (Hazard hazard : hazards) {
      inquiries.add(ledger.askAsItStands(hazard.where()));
    }
    blame = new double[hazards.size()];
  }

  @Override
  public List<Inquiry> inquiries() {
    return inquiries;
  }

  /** Throws the error of a mistake that is proved to happen. */
  @Override
  public void evaluate() {
    unsettled = null;
    effort = 0;
    for (int i = 0; i < blame.length; i++) {
      Inquiry inquiry = inquiries.get(i);
      if (inquiry.answer().yes().isPositive()) {
        throw hazards.get(i).error();
      }
      blame[i] = inquiry.answer().yes().isZero() ? 0 : 1;
      if (blame[i] > 0) {
        unsettled = unsettled == null ? hazards.get(i) : unsettled;
        effort += inquiry.effort;
      }
    }
  }

  /** Names the first mistake that is not ruled out, if there is one. */
  @Nullable String doubt() {
    return unsettled == null ? null : unsettled.doubt();
  }

  /** Whether verdicts must be withheld. */
  boolean blocksVerdicts() {
    return essential && unsettled != null;
  }

  @Override
  public boolean isReached() {
    return unsettled == null || (!essential && effort > PATIENCE);
  }

  @Override
  public double[] blame() {
    return blame;
  }
}
