package io.evenhand.volume.tuned;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Variable;
import io.evenhand.volume.additive.Additive;
import io.evenhand.volume.additive.PairTable;
import io.evenhand.volume.additive.SumPair;
import io.evenhand.volume.additive.Walk;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Race;
import io.evenhand.volume.cell.Replacing;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.integral.WeightedIntegral;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.polytope.GaussianPolytope;
import io.evenhand.volume.polytope.UniformPolytope;
import io.evenhand.volume.search.BoxSearch;
import io.evenhand.volume.taylor.Monomials;
import io.evenhand.volume.tuned.Search.Counts;
import io.evenhand.volume.tuned.Search.Form;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies to a branch the strongest rule that fits it. Every rule keeps the masses as they are. */
final class Rules {
  /** Formulas up to this many nodes are worth rewriting. */
  private static final int SMALL = 2000;

  private static final int LARGEST_WEIGHED = 100_000;
  private static final int MANY_ROUNDS = 4;
  private static final int MOST_NESTING = 24;
  private static final int FEW_DRAWS = 4;

  /** About what a kept branch or part costs in memory. */
  private static final int BYTES_EACH = 16_000;

  private final Search search;
  private final Workspace workspace;
  private final Splits splits;

  Rules(Search search, Workspace workspace) {
    this.search = search;
    this.workspace = workspace;
    this.splits = new Splits(search, workspace);
  }

  void apply(Search.Open open) {
    workspace.budget().spend(1);
    Interval weight = workspace.trim(open.weight());
    if (open.form() == Form.WALKING && splits.walk(open.branch(), weight)) {
      return;
    }
    Branch branch = open.form() == Form.SIMPLIFIED ? open.branch() : open.branch().simplified();
    if (branch.given().equals(Formula.FALSE) || narrow(branch, weight) || settle(branch, weight)) {
      return;
    }
    Survey survey = new Survey(branch);
    workspace.budget().spend(survey.cost());
    boolean roomy = search.size() < workspace.budget().memory() / BYTES_EACH;
    boolean taken =
        straighten(branch, weight, survey)
            || takeLogarithms(branch, weight, survey)
            || convolve(branch, weight, survey)
            || walk(branch, weight, survey)
            || (roomy && splits.onSelector(branch, weight, survey))
            || unfold(branch, weight, survey)
            || weigh(branch, weight, survey)
            || integrate(branch, weight, survey)
            || factor(branch, weight, survey)
            || convolveTwo(branch, weight, survey)
            || (roomy && splits.onExit(branch, weight, survey))
            || (roomy && splits.onGuard(branch, weight, survey));
    if (!taken) {
      Part boxes = boxes(branch);
      Part integral = integral(branch, survey, Monomials.MOST);
      search.add(integral == null ? boxes : new Race(integral, boxes), weight, Counts.BOTH);
    }
  }

  /** A condition on one draw narrows the cell, at the cost of a difference of its CDF. */
  private boolean narrow(Branch branch, Interval weight) {
    Narrowing narrowing = Narrowing.of(branch);
    if (narrowing != null) {
      search.push(narrowing.branch(), weight.times(narrowing.chance()), Form.RAW);
    }
    return narrowing != null;
  }

  private boolean settle(Branch branch, Interval weight) {
    if (!branch.given().equals(Formula.TRUE) || !(branch.event() instanceof Formula.Truth truth)) {
      return false;
    }
    search.settle(
        truth.value() ? weight : Interval.ZERO, truth.value() ? Interval.ZERO : weight, workspace);
    return true;
  }

  /** Curves in one draw become rational thresholds; the slivers around their roots are unknown. */
  private boolean straighten(Branch branch, Interval weight, Survey survey) {
    if (survey.curves.isEmpty()) {
      return false;
    }
    // Conditions go first, or the event's slivers would swamp a rare one.
    List<Comparison> conditions = new ArrayList<>(survey.curves);
    conditions.retainAll(new HashSet<>(Shapes.conjuncts(branch.given())));
    Straightening lines = new Straightening(conditions, branch.cell(), workspace.budget());
    if (lines.replacements().isEmpty()) {
      lines = new Straightening(survey.curves, branch.cell(), workspace.budget());
    }
    if (lines.replacements().isEmpty()) {
      return false;
    }
    Replacing straight = new Replacing(lines.replacements());
    Interval doubt = weight.times(lines.doubt());
    search.settle(doubt, doubt, workspace);
    search.push(
        new Branch(
            straight.rewrite(branch.given()), straight.rewrite(branch.event()), branch.cell()),
        weight,
        Form.RAW);
    return true;
  }

  /** Tails of sums of independent terms, unless few splits would leave only Gaussians. */
  private boolean convolve(Branch branch, Interval weight, Survey survey) {
    if (survey.obliqueComparisons == 0
        || (!survey.piecewise && survey.gaussian && Splits.givesFewPolytopes(survey))) {
      return false;
    }
    boolean decided = branch.event() instanceof Formula.Truth;
    if (survey.obliqueComparisons > 1
        || !(decided || branch.given().equals(Formula.TRUE))
        || !((decided ? branch.given() : branch.event()) instanceof Comparison comparison)) {
      return search.nesting() < MOST_NESTING
          && add(Ladder.of(branch, survey, search.nesting()), weight, Counts.BOTH);
    }
    Part sum = Additive.of(comparison, branch.cell());
    if (sum != null && survey.nonlinear && survey.draws.size() <= FEW_DRAWS) {
      // A lattice follows a curve only at first order, and so may lose to boxes in a few draws.
      sum = new Race(sum, new BoxSearch(Formula.TRUE, comparison, branch.cell()));
    }
    return add(sum, weight, decided ? Counts.of(branch.event()) : Counts.BOTH);
  }

  private boolean takeLogarithms(Branch branch, Interval weight, Survey survey) {
    List<Products.Share> shares =
        survey.nonlinear && !survey.finite && !workspace.exact() && survey.size <= LARGEST_WEIGHED
            ? Products.of(branch)
            : List.of();
    for (int i = 0; i < shares.size(); i++) {
      Branch part = shares.get(i).branch();
      Interval share = weight.times(shares.get(i).chance());
      if (i == 0) {
        search.push(part, share, Form.RAW);
      } else {
        search.add(boxes(part), share, Counts.BOTH);
      }
    }
    return !shares.isEmpty();
  }

  /** A loop's state on a lattice, unless its rounds are few enough to be polytopes. */
  private boolean walk(Branch branch, Interval weight, Survey survey) {
    return survey.stages.size() >= MANY_ROUNDS
        && !survey.finite
        && !survey.nonlinear
        && !workspace.exact()
        && add(Walk.of(branch, workspace.budget()), weight, Counts.BOTH);
  }

  /** Two sums that share many draws. */
  private boolean convolveTwo(Branch branch, Interval weight, Survey survey) {
    if (survey.draws.size() <= FEW_DRAWS || survey.depth > 1 || workspace.exact()) {
      return false;
    }
    if (add(PairTable.of(branch, workspace.budget()), weight, Counts.BOTH)) {
      return true;
    }
    Part pair = survey.finite || Splits.givesFewPolytopes(survey) ? null : SumPair.of(branch);
    // A series has an absolute error, and so may lose to boxes on a rare condition.
    return pair != null && add(new Race(pair, boxes(branch)), weight, Counts.BOTH);
  }

  private static Part boxes(Branch branch) {
    return new BoxSearch(branch.given(), branch.event(), branch.cell());
  }

  private boolean unfold(Branch branch, Interval weight, Survey survey) {
    if (survey.size > SMALL
        || survey.obliqueComparisons == 0
        || (survey.gaussian && isPolytope(branch))) {
      return false;
    }
    Unfolding unfolding = new Unfolding(branch.cell());
    Branch unfolded =
        new Branch(
            unfolding.rewrite(branch.given()), unfolding.rewrite(branch.event()), branch.cell());
    if (!unfolded.equals(branch)) {
      search.push(unfolded, weight, Form.RAW);
    }
    return !unfolded.equals(branch);
  }

  private static boolean isPolytope(Branch branch) {
    return branch.event() instanceof Formula.Truth && Shapes.isPolytope(branch.given());
  }

  /** A conjunction of walls, in draws that are all Gaussian or all uniform. */
  private boolean integrate(Branch branch, Interval weight, Survey survey) {
    if (!isPolytope(branch)) {
      return false;
    }
    List<Comparison> walls = new ArrayList<>();
    for (Formula wall : Shapes.conjuncts(branch.given())) {
      walls.add((Comparison) wall);
    }
    boolean gaussian = true;
    for (Variable draw : survey.draws) {
      Domain domain = branch.cell().domain(draw);
      if (domain.spans().size() > 1) {
        return false;
      }
      gaussian &= domain.law() instanceof Gaussian;
    }
    Part part =
        gaussian
            ? GaussianPolytope.of(walls, branch.cell())
            : UniformPolytope.of(walls, branch.cell());
    return add(part, weight, Counts.of(branch.event()));
  }

  /** Independent pieces, once conditions on single draws have been split off more cheaply. */
  private boolean factor(Branch branch, Interval weight, Survey survey) {
    return search.nesting() < MOST_NESTING
        && !(survey.obliqueComparisons == 0 && survey.guards.size() < 8 && survey.curves.isEmpty())
        && add(Factors.of(branch, search.nesting()), weight, Counts.BOTH);
  }

  /** An integral over one shared draw, unless there are so few tests that polytopes will do. */
  private boolean weigh(Branch branch, Interval weight, Survey survey) {
    int walls = survey.obliqueComparisons;
    boolean manyTests = walls >= 4 && survey.draws.size() >= Math.max(5, walls);
    return (manyTests || !Splits.givesFewPolytopes(survey))
        && add(integral(branch, survey, 1), weight, Counts.BOTH);
  }

  private @Nullable Part integral(Branch branch, Survey survey, int mostShared) {
    return workspace.exact()
            || survey.finite
            || survey.obliqueComparisons == 0
            || survey.size > LARGEST_WEIGHED
        ? null
        : WeightedIntegral.of(branch, mostShared, workspace.budget());
  }

  private boolean add(@Nullable Part part, Interval weight, Counts counts) {
    if (part != null) {
      search.add(part, weight, counts);
    }
    return part != null;
  }
}
