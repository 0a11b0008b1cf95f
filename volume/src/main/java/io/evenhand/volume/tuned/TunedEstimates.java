package io.evenhand.volume.tuned;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Quantifiers;
import io.evenhand.volume.Question;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Emptiness;
import io.evenhand.volume.cell.Simplifier;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One search for each question. A search rounds long fractions for speed; if it ends and the caller
 * still wants more, as at an exact tie, a second one keeps every fraction.
 *
 * <p>The slivers around irrational roots, and the values cut from a long list, leave a trace of
 * doubt that no search removes. Where nothing else is left of an outcome, a solver is asked whether
 * it is impossible.
 */
final class TunedEstimates implements Estimates {
  private static final double TRACE = 1e-12;

  private final Cell space;
  private final Workspace workspace;
  private final List<Progress> progress = new ArrayList<>();

  /** The draws that leave some mass outside their supports. */
  private final Set<Variable> cutDraws = new TreeSet<>();

  private static final class Progress {
    /** Without its quantifiers, once work has begun. */
    Question question;

    Answer answer = Answer.UNKNOWN;
    @Nullable Search search;

    /** The chance of the cell that is searched. It cancels in the rate, which may so stay exact. */
    Interval scale = Interval.ONE;

    /** The question's own cut draws. */
    final Set<Variable> cut = new TreeSet<>();

    /** The masses within the supports. */
    Answer listed = Answer.UNKNOWN;

    boolean exact;
    boolean askedSolver;
    boolean finished;

    Progress(Question question) {
      this.question = question;
    }
  }

  TunedEstimates(Map<Variable, Distribution> draws, List<Question> questions, Workspace workspace) {
    this.space = Cell.of(draws, workspace.budget());
    this.workspace = workspace;
    for (Question question : questions) {
      progress.add(new Progress(question));
    }
    for (Map.Entry<Variable, Distribution> draw : draws.entrySet()) {
      if (draw.getValue().lostMass() > 0) {
        cutDraws.add(draw.getKey());
      }
    }
  }

  @Override
  public Answer answer(int question) {
    return progress.get(question).answer;
  }

  @Override
  public boolean refine(int question) {
    Progress at = progress.get(question);
    try {
      if (needsSolver(at)) {
        askSolver(at);
      } else if (!at.finished) {
        advance(at);
      }
    } catch (Simplifier.TooLongException e) {
      at.finished = true;
      at.askedSolver = true;
    }
    return !at.finished || needsSolver(at);
  }

  private void advance(Progress at) {
    workspace.setExact(at.exact);
    // Held only here while it works, so that running out of memory frees it.
    Search search = at.search != null ? at.search : search(at);
    at.search = null;
    at.finished = true;
    search.refine(workspace);
    at.listed = Answer.of(search.yes().times(at.scale), search.no().times(at.scale));
    Interval lost = lost(at);
    at.answer =
        at.answer.intersect(Answer.of(at.listed.yes().plus(lost), at.listed.no().plus(lost)));
    if (lost.isZero()) {
      Interval rate = search.rate();
      boolean possible = rate != null && at.scale.isPositive();
      rate = rate != null ? rate : Interval.share(search.yes(), search.no());
      at.answer = at.answer.intersect(new Answer(Interval.UNIT, Interval.UNIT, rate, possible));
    }
    if (!search.finished()) {
      at.search = search;
      at.finished = false;
    } else if (!at.exact && at.answer.rate().exact() == null && mayBeRational(at)) {
      at.exact = true;
      at.finished = false;
    }
  }

  private Interval lost(Progress at) {
    double total = 0;
    for (Variable draw : at.cut) {
      total = Round.sumUp(total, space.domain(draw).law().lostMass());
    }
    return Interval.around(0, total);
  }

  private static boolean needsSolver(Progress at) {
    return !at.askedSolver && (isTrace(at, at.answer.yes()) || isTrace(at, at.answer.no()));
  }

  private static boolean isTrace(Progress at, Interval mass) {
    return !mass.isPositive()
        && !mass.isZero()
        && !at.answer.isVanishing()
        && (at.finished || mass.upper() < TRACE * at.answer.given().lower());
  }

  private void askSolver(Progress at) {
    at.askedSolver = true;
    Formula event = at.question.event();
    Interval yes = unlessEmpty(at, event, at.answer.yes(), at.listed.yes());
    Interval no = unlessEmpty(at, event.not(), at.answer.no(), at.listed.no());
    at.answer = at.answer.intersect(Answer.of(yes, no));
  }

  private Interval unlessEmpty(Progress at, Formula outcome, Interval mass, Interval listed) {
    List<Formula> beyond = new ArrayList<>();
    for (Variable draw : at.cut) {
      beyond.add(Emptiness.beyond(draw, space));
    }
    Formula left = listed.isZero() ? Formula.any(beyond) : Formula.TRUE;
    Formula formula = at.question.given().and(outcome).and(left);
    return isTrace(at, mass) && Emptiness.isProved(formula, space, at.cut, workspace.budget())
        ? Interval.ZERO
        : mass;
  }

  private boolean mayBeRational(Progress at) {
    Formula both = at.question.given().and(at.question.event());
    for (Variable draw : both.variables()) {
      if (!(space.domain(draw).law() instanceof Piecewise)) {
        return false;
      }
    }
    return !at.answer.given().isZero();
  }

  private Search search(Progress at) {
    at.question =
        new Question(
            Quantifiers.removed(at.question.event(), workspace.budget()),
            Quantifiers.removed(at.question.given(), workspace.budget()));
    Branch branch = new Branch(at.question.given(), at.question.event(), space);
    if (!cutDraws.isEmpty()) {
      at.cut.addAll(branch.given().variables());
      at.cut.addAll(branch.event().variables());
      at.cut.retainAll(cutDraws);
    }
    Narrowing narrowing = Narrowing.of(branch);
    if (narrowing != null) {
      branch = narrowing.branch();
      at.scale = narrowing.chance();
    }
    return new Search(branch.given(), branch.event(), branch.cell(), 0);
  }
}
