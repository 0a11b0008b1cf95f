package io.evenhand.qe.numeric;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.numeric.Violations.Shortfall;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a point that nearly meets a formula, by Levenberg–Marquardt steps from seeded random
 * starts. It asks for a wide margin first, so that the point survives rounding to short fractions.
 * It proves nothing.
 */
public final class LocalSearch {
  /** A step solves a dense system in the variables. */
  public static final int MOST_VARIABLES = 300;

  static final double LEAST_MARGIN = 0x1p-32;

  private static final double[] MARGINS = {0x1p-4, 0x1p-10, 0x1p-20, 0};
  private static final double[] SPREADS = {1, 1, 4, 0.25, 32, 1, 1024};
  private static final int MOST_STEPS = 60;

  private final FlatFormula flat;
  private final Violations violations;
  private final Meter meter;
  private final SplittableRandom random = new SplittableRandom(1);
  private int starts;

  public LocalSearch(Formula formula, Meter meter) {
    this.flat = new FlatFormula(formula);
    this.violations = new Violations(flat);
    this.meter = meter;
  }

  /** The end of one more descent, or null if that is no solution. */
  public @Nullable Map<Variable, Rational> descend() {
    double spread = SPREADS[starts++ % SPREADS.length];
    double[] point = random.doubles(flat.variables.length, -spread, spread).toArray();
    for (double margin : MARGINS) {
      double tolerance = Math.max(margin, LEAST_MARGIN) / 16;
      double left = descend(point, margin, tolerance * tolerance);
      if (left <= tolerance * tolerance) {
        return flat.point(rounded(point, margin, tolerance * 4));
      }
      if (!(left < 64 * margin * margin * flat.nodes.length)) {
        break;
      }
    }
    return null;
  }

  /** The point with as few bits as keep it within a tolerance. */
  private double[] rounded(double[] point, double margin, double tolerance) {
    for (double unit = 1; unit > 0x1p-50; unit /= 4) {
      double step = unit;
      double[] near = Arrays.stream(point).map(x -> Math.rint(x / step) * step).toArray();
      meter.count(flat.size / 16 + 1L);
      if (violations.at(near, margin) <= tolerance * tolerance) {
        return near;
      }
    }
    return point;
  }

  /** Moves the point while that gains, and returns the distance that is left. */
  private double descend(double[] point, double margin, double enough) {
    int count = point.length;
    double damping = 1e-2;
    double left = violations.at(point, margin);
    for (int step = 0, slow = 0; step < MOST_STEPS && slow < 4 && left > enough; step++) {
      List<Shortfall> shortfalls = violations.shortfalls();
      double before = left;
      for (int tries = 0; tries < 8 && !(left < before); tries++) {
        meter.count(
            4 + (flat.size * (4L + shortfalls.size()) + (count / 3L + 8) * count * count) / 64);
        double[] moved = step(shortfalls, damping, count);
        Arrays.setAll(moved, i -> moved[i] + point[i]);
        double there = violations.at(moved, margin);
        damping = there < left ? Math.max(1e-12, damping / 5) : damping * 8;
        if (there < left) {
          left = there;
          System.arraycopy(moved, 0, point, 0, count);
        }
      }
      if (!(left < before)) {
        break;
      }
      slow = left > 0.98 * before ? slow + 1 : 0;
    }
    return left;
  }

  /** Solves the damped normal equations by elimination. */
  private static double[] step(List<Shortfall> shortfalls, double damping, int count) {
    double[][] rows = new double[count][count + 1];
    double trace = 0;
    for (Shortfall shortfall : shortfalls) {
      double[] gradient = shortfall.gradient();
      for (int i = 0; i < count; i++) {
        for (int j = i; j < count && gradient[i] != 0; j++) {
          rows[i][j] += gradient[i] * gradient[j];
        }
        rows[i][count] += gradient[i] * shortfall.change();
        trace += gradient[i] * gradient[i];
      }
    }
    for (int i = 0; i < count; i++) {
      rows[i][i] += damping * trace / count + Double.MIN_NORMAL;
      for (int k = i + 1; k < count; k++) {
        double factor = rows[i][k] / rows[i][i];
        for (int j = k; j <= count && factor != 0; j++) {
          rows[k][j] -= factor * rows[i][j];
        }
      }
    }
    double[] step = new double[count];
    for (int i = count - 1; i >= 0; i--) {
      double rest = rows[i][count];
      for (int j = i + 1; j < count; j++) {
        rest -= rows[i][j] * step[j];
      }
      step[i] = rest / rows[i][i];
    }
    return step;
  }
}
