package io.evenhand.volume.polytope;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Emptiness;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Fractions;
import io.evenhand.volume.number.Interval;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The probability that Gaussian draws satisfy some affine inequalities. Only the walls' covariances
 * matter, so the cost depends on their rank and not on the number of draws.
 */
public final class GaussianPolytope extends Part {
  private static final int MOST_WALLS = 64;

  private final List<Comparison> walls;
  private final Cell cell;
  private final Plan plan;
  private final Interval[] offsets;
  private final Interval cellMass;
  private double tolerance;
  private int rounds;
  private int stalled;
  private boolean mayBeEmpty = true;

  private GaussianPolytope(
      List<Comparison> walls, Cell cell, Plan plan, Interval[] offsets, Interval cellMass) {
    this.walls = walls;
    this.cell = cell;
    this.plan = plan;
    this.offsets = offsets;
    this.cellMass = cellMass;
    this.tolerance = cellMass.upper() / 50;
    learn(Interval.UNIT, Interval.ZERO);
  }

  /**
   * Returns null where the rank is too high for slicing to pay.
   *
   * @param walls in Gaussian draws, each of which has one span in the cell
   */
  public static @Nullable Part of(List<Comparison> walls, Cell cell) {
    List<Term> margins = new ArrayList<>();
    Set<Variable> draws = new TreeSet<>();
    for (Comparison wall : walls) {
      margins.add(Shapes.margin(wall));
      draws.addAll(wall.variables());
    }
    Interval cellMass = Interval.ONE;
    for (Variable draw : draws) {
      Domain domain = cell.domain(draw);
      Span span = domain.hull();
      cellMass = cellMass.times(domain.mass());
      if (span.low() != null) {
        margins.add(draw.minus(Term.of(span.low())));
      }
      if (span.high() != null) {
        margins.add(Term.of(span.high()).minus(draw));
      }
    }
    if (margins.size() > MOST_WALLS) {
      return null;
    }
    Interval[] offsets = new Interval[margins.size()];
    Plan plan = Planner.plan(whiten(margins, List.copyOf(draws), cell, offsets));
    return plan == null ? null : new GaussianPolytope(walls, cell, plan, offsets, cellMass);
  }

  /** Clears all denominators, and gives each margin's mean in units of its deviation. */
  private static Covariance whiten(
      List<Term> margins, List<Variable> draws, Cell cell, Interval[] offsets) {
    List<Rational> variances = new ArrayList<>();
    for (Variable draw : draws) {
      variances.add(((Gaussian) cell.domain(draw).law()).variance());
    }
    Fractions weights = Fractions.of(variances, cell.budget());
    Fractions[] rows = new Fractions[margins.size()];
    BigInteger[][] entries = new BigInteger[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Fractions.of(Shapes.coefficients(margins.get(i), draws), cell.budget());
      for (int j = 0; j <= i; j++) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = 0; k < draws.size(); k++) {
          cell.budget().spend(sum.bitLength() / 4096);
          sum = sum.add(rows[i].top(k).multiply(rows[j].top(k)).multiply(weights.top(k)));
        }
        entries[i][j] = sum;
        entries[j][i] = sum;
      }
      BigInteger scale = rows[i].bottom().pow(2).multiply(weights.bottom());
      offsets[i] =
          Enclosures.ofConstant(Shapes.constantPart(margins.get(i)))
              .times(Covariance.root(scale, entries[i][i]));
    }
    return new Covariance(entries, BigInteger.ONE);
  }

  @Override
  protected boolean improve(Workspace workspace) {
    workspace.budget().spend(1);
    if (mayBeEmpty && rounds > 0 && yes().lower() == 0 && (stalled > 0 || yes().upper() < 1e-11)) {
      mayBeEmpty = false;
      if (Emptiness.isProved(Formula.all(walls), cell, workspace.budget())) {
        learn(Interval.ZERO, Interval.ZERO);
        return false;
      }
    }
    double before = yes().width();
    Interval mass = plan.mass(offsets, tolerance, workspace.budget());
    learn(mass.dividedBy(cellMass), Interval.ZERO);
    rounds++;
    stalled = yes().width() > 0.9 * before ? stalled + 1 : 0;
    tolerance = Math.min(tolerance, yes().width() * cellMass.upper()) / 6;
    if (tolerance > 1e-11 && plan.isHighOrder(tolerance, workspace.budget())) {
      tolerance /= 100;
    }
    return stalled < 3 && yes().width() > 1e-13 * yes().lower() && tolerance > 1e-295;
  }
}
