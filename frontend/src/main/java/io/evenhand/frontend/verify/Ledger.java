package io.evenhand.frontend.verify;

import io.evenhand.frontend.program.Program;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is asked of a program at one depth of unrolling.
 *
 * <p>Formulas are right only on the runs that leave their loops within the depth. So engines are
 * asked about those runs alone, and each mass is then widened by the probability of the others.
 */
final class Ledger {
  /** A deeper unrolling starts afresh, so it waits until loops cause this much of a width. */
  private static final double DEEPEN_AT = 0.5;

  /** Unfinished runs that weigh this little beside an answer's masses are lost in its rounding. */
  private static final double NEGLIGIBLE = 0x1p-60;

  private final Panel main;
  private final Panel side;
  private final Budget budget;
  private final Formula finished;
  private final @Nullable Inquiry unfinished;
  private final List<Inquiry> inquiries = new ArrayList<>();
  private final Map<List<Object>, Inquiry> byQuestion = new HashMap<>();
  private final Map<String, Inquiry> byKey = new LinkedHashMap<>();

  /** Two groups can share a name, as the string "1" and the number 1 do. */
  private final Set<String> ambiguous = new HashSet<>();

  private boolean deepest;
  private boolean unaffected;

  /** The side engine takes what is not worth the main one's time, or needs a proof of zero. */
  Ledger(Program program, Engine mainEngine, Engine sideEngine, Resources resources) {
    main = new Panel(program, mainEngine, resources, true);
    side = new Panel(program, sideEngine, resources, false);
    budget = resources.budget();
    finished = program.unfinished().not();
    unfinished =
        finished.equals(Formula.TRUE)
            ? null
            : new Inquiry(main, Question.of(program.unfinished()), false);
  }

  /** Says whether the questions that follow are right even where a loop is unfinished. */
  void setUnaffected(boolean unaffected) {
    this.unaffected = unaffected;
  }

  /** Asks the main engine. The key names the same question at every depth. */
  Inquiry ask(String key, Question question) {
    return ask(main, key, question);
  }

  Inquiry askAside(String key, Question question) {
    return ask(side, key, question);
  }

  private Inquiry ask(Panel panel, String key, Question question) {
    boolean open = unfinished != null && !unaffected;
    Question closed =
        open ? new Question(question.event(), question.given().and(finished)) : question;
    Inquiry inquiry = inquiry(panel, closed, open);
    if (byKey.put(key, inquiry) != null) {
      ambiguous.add(key);
    }
    return inquiry;
  }

  /** Asks the side engine about an event that already allows for unfinished runs. */
  Inquiry askAsItStands(Formula event) {
    return inquiry(side, Question.of(event), false);
  }

  private Inquiry inquiry(Panel panel, Question question, boolean open) {
    List<Object> identity = List.of(panel, question.event(), question.given(), open);
    Inquiry inquiry = byQuestion.get(identity);
    if (inquiry == null) {
      inquiry = new Inquiry(panel, question, open);
      byQuestion.put(identity, inquiry);
      inquiries.add(inquiry);
    }
    return inquiry;
  }

  /** In the order of asking. */
  List<Inquiry> inquiries() {
    return inquiries;
  }

  /** Keeps what was learnt at a lesser depth, so that no bound widens. */
  void inherit(Ledger shallower) {
    for (Map.Entry<String, Inquiry> entry : byKey.entrySet()) {
      Inquiry earlier = shallower.byKey.get(entry.getKey());
      if (earlier != null && !ambiguous.contains(entry.getKey())) {
        entry.getValue().learn(earlier.answer());
      }
    }
  }

  /** Brings every answer up to date. */
  void read() {
    if (unfinished != null) {
      unfinished.read(0);
    }
    double mass = unfinishedMass().upper();
    for (Inquiry inquiry : inquiries) {
      inquiry.read(mass);
    }
  }

  /** The probability of being still in a loop when the depth runs out. */
  Interval unfinishedMass() {
    return unfinished == null ? Interval.ZERO : unfinished.rate();
  }

  /** Notes that the program cannot be unrolled further. */
  void markDeepest() {
    deepest = true;
  }

  boolean isDeepest() {
    return deepest;
  }

  /** Whether any work can narrow this answer. */
  boolean canImprove(Inquiry inquiry) {
    return !inquiry.spent
        || (mindsLoops(inquiry) && unfinished != null && !(deepest && unfinished.spent));
  }

  /** The side engine's questions never decide how far loops are unrolled. */
  private boolean mindsLoops(Inquiry inquiry) {
    Answer known = inquiry.finishedRuns();
    double smaller = Math.min(known.yes().lower(), known.no().lower());
    return inquiry.isOpen()
        && inquiry.panel == main
        && unfinishedMass().upper() > NEGLIGIBLE * smaller;
  }

  /**
   * Does a slice of whatever work narrows this answer most.
   *
   * @return false if that is to unroll the loops further
   */
  boolean improve(Inquiry inquiry) {
    Inquiry chosen = inquiry;
    if (unfinished != null && mindsLoops(inquiry)) {
      Interval mass = unfinishedMass();
      double scale = inquiry.finishedRuns().given().upper() + mass.upper();
      double own = inquiry.spent ? 0 : inquiry.finishedRuns().rate().width();
      if (!deepest && inquiry.effort > 1 && mass.upper() >= DEEPEN_AT * own * scale) {
        // Half the bound must be real mass before it is worth more depth.
        if (unfinished.spent || 2 * mass.lower() >= mass.upper()) {
          return false;
        }
        chosen = unfinished;
      } else if (!unfinished.spent && mass.width() >= own * scale) {
        chosen = inquiry.effort > 1 || inquiry.spent ? unfinished : inquiry;
      }
    }
    long before = budget.spent();
    budget.spend(1);
    chosen.spent = chosen.spent || !chosen.panel.refine(chosen.position);
    inquiry.effort += budget.spent() - before;
    return true;
  }

  /** Frees the engines' memory. The answers that were read stay. */
  void release() {
    main.release();
    side.release();
  }
}
