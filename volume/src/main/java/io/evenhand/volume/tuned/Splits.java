package io.evenhand.volume.tuned;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Replacing;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.tuned.Search.Form;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The rules that split a branch, and the judgement of when that pays. */
record Splits(Search search, Workspace workspace) {
  private static final int MOST_POLYTOPES = 4096;
  private static final int MOST_GAUSSIAN_WALLS = 10;
  private static final int MOST_FLAT_WALLS = 60;
  private static final int MOST_UNIFORM_POLYTOPES = 256;
  private static final int MOST_SELECTORS_TRIED = 3;
  private static final int MOST_PARTS_TRIED = 3;
  private static final int FEW_GUARDS = 5;
  private static final int LARGEST_LOOP = 20_000;

  /** Whether splitting on every guard would leave a modest number of polytopes. */
  static boolean givesFewPolytopes(Survey survey) {
    int walls = survey.obliqueComparisons;
    double count = survey.flat ? survey.variants * (walls + 1) : Math.scalb(survey.variants, walls);
    if (survey.nonlinear) {
      return false;
    }
    return (survey.gaussian
            && walls <= (survey.flat ? MOST_FLAT_WALLS : MOST_GAUSSIAN_WALLS)
            && count <= MOST_POLYTOPES)
        || (survey.piecewise && survey.draws.size() <= 6 && count <= MOST_UNIFORM_POLYTOPES);
  }

  /** Splits on a draw that chooses between other draws, if that does rid the branch of some. */
  boolean onSelector(Branch branch, Interval weight, Survey survey) {
    int tried = 0;
    for (Map.Entry<Variable, List<Formula>> selector : survey.selectors.entrySet()) {
      if (tried++ == MOST_SELECTORS_TRIED) {
        break;
      }
      Variable draw = selector.getKey();
      List<Domain> parts = partition(branch.cell(), draw, new LinkedHashSet<>(selector.getValue()));
      List<Branch> children = new ArrayList<>();
      boolean rids = false;
      for (Domain part : parts) {
        if (!rids && children.size() == MOST_PARTS_TRIED) {
          break;
        }
        workspace.budget().spend(survey.cost());
        Branch child = branch.in(branch.cell().with(draw, part)).simplified();
        Set<Variable> left = child.draws();
        children.add(child.in(child.cell().keeping(left)));
        rids |= left.size() + (left.contains(draw) ? 0 : 1) < survey.draws.size();
      }
      if (rids && parts.size() > 1) {
        for (int i = 0; i < parts.size(); i++) {
          Interval chance = branch.cell().domain(draw).chanceOf(parts.get(i));
          search.postpone(children.get(i), workspace.trim(weight.times(chance)));
        }
        return true;
      }
    }
    return false;
  }

  /**
   * Splits on the first test of an unrolled loop, if one side of it never reaches the last. Draws
   * with finitely many values are instead taken one by one, so that runs in the same state merge.
   */
  boolean onExit(Branch branch, Interval weight, Survey survey) {
    if (survey.stages.size() < 2 || survey.size > LARGEST_LOOP) {
      return false;
    }
    if (survey.finite) {
      return 4 * survey.stages.size() >= survey.draws.size() + 8 && onSpans(branch, weight, survey);
    }
    List<Comparison> tests = new ArrayList<>(survey.stages.values());
    for (Formula known : Shapes.conjuncts(branch.given())) {
      tests.removeIf(test -> test.equals(known) || test.not().equals(known));
    }
    if (tests.size() < 2 || tests.get(0).has(Node.Feature.CHOICE)) {
      return false;
    }
    Comparison test = tests.get(0);
    workspace.budget().spend(2 * survey.cost());
    List<Branch> sides = new ArrayList<>();
    boolean ends = false;
    for (Formula side : List.of(test, test.not())) {
      Branch child =
          new Branch(branch.given().and(side), branch.event(), branch.cell()).simplified();
      sides.add(child);
      ends |=
          !child.given().equals(Formula.FALSE)
              && !child.draws().containsAll(tests.get(tests.size() - 1).variables());
    }
    for (int i = 0; ends && i < sides.size(); i++) {
      search.push(sides.get(i), weight, Form.SIMPLIFIED);
    }
    return ends;
  }

  /** The coarsest parts of a draw's domain that decide some conditions. */
  private static List<Domain> partition(Cell cell, Variable draw, Set<Formula> conditions) {
    List<Domain> parts = List.of(cell.domain(draw));
    for (Formula condition : conditions) {
      List<Domain> finer = new ArrayList<>();
      for (Domain part : parts) {
        Domain.Halves halves = OneDraw.split(condition, cell.with(draw, part));
        finer.addAll(halves == null ? List.of(part) : List.of(halves.yes(), halves.no()));
      }
      finer.removeIf(Domain::isEmpty);
      parts = finer;
    }
    return parts;
  }

  /** Splits on a guard, where the paths are few or there is no arithmetic to be clever about. */
  boolean onGuard(Branch branch, Interval weight, Survey survey) {
    if (survey.obliqueComparisons == 0 && isTree(branch.event(), survey) && walk(branch, weight)) {
      return true;
    }
    boolean exhaustive =
        survey.obliqueComparisons == 0
            || givesFewPolytopes(survey)
            || (workspace.exact() && survey.piecewise);
    if (exhaustive || (survey.guards.size() <= FEW_GUARDS && survey.depth <= 1)) {
      if (exhaustive && onFirst(branch, weight, survey)) {
        return true;
      }
      for (Formula guard : survey.guards) {
        if (onAxis(branch, weight, guard, survey)) {
          return true;
        }
      }
    }
    return exhaustive && onSpans(branch, weight, survey);
  }

  /** Splits on the first condition that the program would test, if it is a guard or a wall. */
  private boolean onFirst(Branch branch, Interval weight, Survey survey) {
    Node node = branch.event();
    for (Formula conjunct : Shapes.conjuncts(branch.given())) {
      if (!Shapes.isWall(conjunct)) {
        node = conjunct;
        break;
      }
    }
    while (node != null) {
      if (node instanceof Formula guard && onAxis(branch, weight, guard, survey)) {
        return true;
      }
      if (node instanceof Comparison wall && Shapes.isWall(wall) && isAtomless(wall, branch)) {
        for (Formula side : List.of(wall, wall.not())) {
          search.push(
              new Branch(branch.given().and(side), branch.event(), branch.cell()),
              weight,
              Form.RAW);
        }
        return true;
      }
      node = firstTest(node);
    }
    return false;
  }

  private static boolean isAtomless(Comparison wall, Branch branch) {
    for (int i = 0; i < wall.term().addendCount(); i++) {
      if (wall.term().addend(i) instanceof Variable draw
          && !branch.cell().domain(draw).isAtomless()) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Node firstTest(Node node) {
    for (int i = 0; i < node.childCount(); i++) {
      if (node.child(i) instanceof Formula || node.child(i).has(Node.Feature.CHOICE)) {
        return node.child(i);
      }
    }
    return null;
  }

  private boolean onAxis(Branch branch, Interval weight, Formula guard, Survey survey) {
    Variable draw = guard.soleVariable();
    Domain.Halves halves = OneDraw.split(guard, branch.cell());
    if (draw == null || halves == null) {
      return false;
    }
    // Replaced outright: the simplifier sees the thresholds in a guard, not their combination.
    for (boolean side : new boolean[] {true, false}) {
      Domain part = side ? halves.yes() : halves.no();
      if (!part.isEmpty()) {
        Replacing decided = new Replacing(Map.of(guard, Formula.of(side)));
        Branch child =
            OneDraw.isThreshold(guard)
                ? branch
                : new Branch(
                    decided.rewrite(branch.given()),
                    decided.rewrite(branch.event()),
                    branch.cell());
        descend(child, weight, draw, part, survey);
      }
    }
    return true;
  }

  /** Halves the spans of the first draw that has several, as a polytope needs one of each. */
  private boolean onSpans(Branch branch, Interval weight, Survey survey) {
    for (Variable draw : new TreeSet<>(survey.draws)) {
      Domain domain = branch.cell().domain(draw);
      List<Span> spans = domain.spans();
      if (spans.size() > 1 && (domain.isFinite() || !survey.nonlinear)) {
        int half = spans.size() / 2;
        for (List<Span> part : List.of(spans.subList(0, half), spans.subList(half, spans.size()))) {
          descend(branch, weight, draw, domain.narrowedTo(part), survey);
        }
        return true;
      }
    }
    return false;
  }

  private void descend(Branch branch, Interval weight, Variable draw, Domain part, Survey survey) {
    Branch child = branch.in(branch.cell().with(draw, part));
    Interval share = workspace.trim(weight.times(branch.cell().domain(draw).chanceOf(part)));
    if (survey.draws.size() < 8) {
      search.push(child, share, Form.RAW);
    } else {
      child = child.simplified();
      search.postpone(child.in(child.cell().keeping(child.draws())), share);
    }
  }

  /** Whether an event compares a tree that has no more paths than nodes: nothing is shared. */
  private static boolean isTree(Formula event, Survey survey) {
    return event instanceof Comparison comparison && survey.paths(comparison) <= survey.size;
  }

  /** Takes one step down a decision tree in constant time, if its top test is in one draw. */
  boolean walk(Branch branch, Interval weight) {
    if (!(branch.event() instanceof Comparison comparison)
        || comparison.term().addendCount() != 1
        || !(comparison.term().addend(0) instanceof Term.Choice choice)) {
      return false;
    }
    Variable draw = choice.condition().soleVariable();
    Domain.Halves halves = OneDraw.split(choice.condition(), branch.cell());
    if (draw == null || halves == null) {
      return false;
    }
    Relation relation = comparison.relation();
    Term level = Term.of(comparison.term().offset().negate());
    for (boolean side : new boolean[] {true, false}) {
      Domain part = side ? halves.yes() : halves.no();
      if (!part.isEmpty()) {
        Formula event = (side ? choice.then() : choice.otherwise()).compare(relation, level);
        search.push(
            new Branch(branch.given(), event, branch.cell().with(draw, part)),
            weight.times(branch.cell().domain(draw).chanceOf(part)),
            Form.WALKING);
      }
    }
    return true;
  }
}
