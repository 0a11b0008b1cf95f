package io.evenhand.volume.integral;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.draw.Continuous;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.taylor.Monomials;
import io.evenhand.volume.taylor.Scaled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A question as an integral over at most three shared draws. Given those, the chance of each
 * outcome is a {@link Weight}. Its mass is that weight's mean over the shared draws, which is the
 * sum of its integrals over some {@link Tile}s that cover their domains. The tiles with the widest
 * bounds are halved, which gains many digits where the weight is smooth, and closes in on its
 * kinks.
 *
 * <p>Masses have their own exponent, so the rate keeps its digits however rare the condition is.
 */
public final class WeightedIntegral extends Part {
  private static final int MOST_FIRST_TILES = 2000;
  private static final int BYTES_PER_TILE = 500;
  private static final int VISITS = 100_000;
  private static final int VISITS_PER_NODE = 40;

  private final Tile.Integrand integrand;
  private final List<List<Span>> firstSides;
  private final List<Tile> tiles = new ArrayList<>();
  private int rounds;

  /** For each outcome, whether halving has stopped paying, and the width at the last check. */
  private final boolean[] settled = new boolean[2];

  private final double[] checked = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private int nextCheck = 16;

  private WeightedIntegral(Tile.Integrand integrand, List<List<Span>> firstSides) {
    this.integrand = integrand;
    this.firstSides = firstSides;
  }

  /**
   * Shares one more draw each time that the question fails to come apart: of those in the way, the
   * one that most comparisons use. Returns null if too many are needed, or none is integrated out.
   */
  public static @Nullable Part of(Branch branch, int mostShared, Budget budget) {
    List<Node> outline = branch.outline();
    Map<Variable, Integer> uses = new HashMap<>();
    Map<Variable, Set<Variable>> company = new HashMap<>();
    // Sharing helps only where a draw keeps different company, or is in a curve or beside a choice.
    boolean tangled = false;
    for (Node node : outline) {
      if (node instanceof Comparison test) {
        boolean choosing = test.has(Node.Feature.CHOICE);
        Set<Variable> draws = choosing ? plainDraws(test) : test.variables();
        draws.removeIf(draw -> branch.cell().domain(draw).isFinite());
        tangled |= choosing ? !draws.isEmpty() : draws.size() > 1 && !test.term().isLinear();
        for (Variable draw : draws) {
          uses.merge(draw, 1, Integer::sum);
          Set<Variable> earlier = company.put(draw, draws);
          tangled = tangled || (earlier != null && !earlier.equals(draws));
        }
      }
    }
    List<Variable> shared = new ArrayList<>();
    while (tangled) {
      Weigher weigher =
          new Weigher(
              shared, branch.cell(), VISITS + (long) VISITS_PER_NODE * outline.size(), budget);
      try {
        Weigher.Outcomes outcomes = weigher.of(branch);
        return weigher.isSmoothed() ? over(shared, weigher.weight, outcomes, branch.cell()) : null;
      } catch (Sharing.TangledException e) {
        Variable next = null;
        for (Variable draw : new TreeSet<>(e.culprits)) {
          if (DrawProfile.suits(branch.cell().domain(draw))
              && (next == null || uses.getOrDefault(draw, 0) > uses.getOrDefault(next, 0))) {
            next = draw;
          }
        }
        if (next == null || shared.size() == Math.min(mostShared, Monomials.MOST)) {
          return null;
        }
        shared.add(next);
      }
    }
    return null;
  }

  /** The draws of a comparison's addends that have no choices. */
  private static Set<Variable> plainDraws(Comparison test) {
    Set<Variable> draws = new HashSet<>();
    for (int i = 0; i < test.term().addendCount(); i++) {
      Term addend = test.term().addend(i);
      if (!addend.has(Node.Feature.CHOICE)) {
        draws.addAll(addend.variables());
      }
    }
    return draws;
  }

  private static @Nullable Part over(
      List<Variable> shared, Weight weight, Weigher.Outcomes outcomes, Cell cell) {
    List<DrawProfile> axes = new ArrayList<>();
    List<List<Span>> boxes = List.of(List.of());
    for (Variable draw : shared) {
      Domain domain = cell.domain(draw);
      NavigableSet<Rational> cuts = new TreeSet<>(weight.thresholds(axes.size()));
      axes.add(new DrawProfile(domain, Rational.ONE));
      if (domain.law() instanceof Continuous) {
        cuts.add(Rational.ZERO);
      }
      List<Span> sides = domain.cutAt(cuts);
      if ((long) sides.size() * boxes.size() > MOST_FIRST_TILES) {
        return null;
      }
      List<List<Span>> longer = new ArrayList<>();
      for (List<Span> box : boxes) {
        for (Span side : sides) {
          longer.add(new ArrayList<>(box));
          longer.get(longer.size() - 1).add(side);
        }
      }
      boxes = longer;
    }
    weight.keep(outcomes.yes(), outcomes.no());
    return new WeightedIntegral(new Tile.Integrand(axes, weight, outcomes), boxes);
  }

  @Override
  protected boolean improve(Workspace workspace) {
    Budget budget = workspace.budget();
    int before = tiles.size();
    if (tiles.isEmpty()) {
      firstSides.forEach(sides -> tiles.add(Tile.of(integrand, sides, budget)));
    } else {
      int outcome = settled[rounds % 2] ? 1 - rounds % 2 : rounds % 2;
      rounds++;
      settled[outcome] = !halveWidest(outcome, budget);
    }
    workspace.keep((long) BYTES_PER_TILE * (tiles.size() - before));
    Scaled yes = total(0);
    Scaled no = total(1);
    int unit = yes.digits().isZero() && no.digits().isZero() ? 0 : Math.max(yes.size(), no.size());
    learn(yes.in(0), no.in(0));
    if (yes.digits().isPositive() || no.digits().isPositive()) {
      learnRate(Interval.share(yes.in(unit), no.in(unit)));
    }
    checkProgress(List.of(yes, no));
    boolean more = !(settled[0] && settled[1]) && workspace.hasRoom();
    workspace.keep(more ? 0 : (long) -BYTES_PER_TILE * tiles.size());
    return more;
  }

  private Scaled total(int outcome) {
    Scaled total = Scaled.ZERO;
    for (Tile tile : tiles) {
      total = total.plus(tile.mass(outcome));
    }
    return total;
  }

  /** Rounding ends the gains: a narrow mass is settled if twice the tiles have hardly helped it. */
  private void checkProgress(List<Scaled> totals) {
    boolean due = tiles.size() >= nextCheck;
    nextCheck = due ? 2 * tiles.size() : nextCheck;
    for (int outcome = 0; outcome < 2; outcome++) {
      Scaled total = totals.get(outcome);
      boolean narrow = total.digits().width() <= 1e-9 * total.digits().lower();
      settled[outcome] |=
          total.digits().isZero() || (due && narrow && total.logWidth() > checked[outcome] - 0.5);
      checked[outcome] = due ? total.logWidth() : checked[outcome];
    }
  }

  /** Returns whether any tile could be halved. */
  private boolean halveWidest(int outcome, Budget budget) {
    budget.spend(tiles.size() / 16);
    tiles.sort(Comparator.comparingDouble(tile -> -tile.doubt(outcome)));
    double least = tiles.get(0).doubt(outcome) - 5;
    int most = Math.min(tiles.size(), 4 + tiles.size() / 8);
    for (int i = 0; i < most && tiles.get(i).doubt(outcome) > least; i++) {
      List<Tile> halves = tiles.get(i).halved(outcome, budget);
      tiles.set(i, halves.get(0));
      tiles.addAll(halves.subList(1, halves.size()));
    }
    return least > Double.NEGATIVE_INFINITY;
  }
}
