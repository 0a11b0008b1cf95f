package io.evenhand.volume.polytope;

import io.evenhand.solver.Budget;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the mass G(t) of a polytope's slice at t is analytic, and how large its continuation is.
 *
 * <p>Take a set S of the slice's walls that are linearly independent, and let G_S be the chance
 * that the other walls hold, given that those of S are met with equality; G itself has S empty. On
 * that flat each other wall has an offset a(t) = a(0) + s·t. Where the wall depends on S, it simply
 * holds or fails, by the sign of a(t). Otherwise a(t) is in units of its deviation, and the wall
 * adds s · φ(a(t)) · G_{S + wall}(t) to the derivative of G_S.
 *
 * <p>So by induction from the vertices, G is analytic but at a <em>corner</em>: where a dependent
 * wall's offset changes sign, while no other rules the flat out. And within a distance R of a real
 * point, |G_S| ≤ 1 + Σ |s| R · max |φ(a)| · max |G_{S + wall}|.
 */
final class Faces {
  private static final int MOST_FACES = 400;

  private final List<Slices.Wall> walls;

  /** The empty set first, and each set after the one that lacks only its last wall. */
  private final List<Face> faces = new ArrayList<>();

  private static final class Face {
    final long members;
    final int parent;
    final int last;

    /** A wall's offset is (its offset on the parent − correlation · the last wall's) ÷ residual. */
    final @Nullable Interval[] correlations;

    final @Nullable Interval[] residuals;
    final Interval[] slopes;

    /** The walls that depend on this set, and those of them that can make a corner here first. */
    long dependent;

    long moving;

    /** For each wall that is independent of this set, the set with it. */
    final int[] above;

    Face(long members, int parent, int last, int walls) {
      this.members = members;
      this.parent = parent;
      this.last = last;
      correlations = new Interval[walls];
      residuals = new Interval[walls];
      slopes = new Interval[walls];
      above = new int[walls];
    }

    boolean isFree(int wall) {
      return ((members | dependent) >> wall & 1) == 0;
    }

    /** Takes something that is linear in the offsets from the parent to this set. */
    void carry(Interval[] before, Interval[] after) {
      for (int j = 0; j < before.length; j++) {
        Interval correlation = correlations[j];
        Interval residual = residuals[j];
        after[j] =
            correlation == null ? before[j] : before[j].minus(correlation.times(before[last]));
        after[j] = residual == null ? after[j] : after[j].dividedBy(residual);
      }
    }
  }

  private Faces(List<Slices.Wall> walls) {
    this.walls = walls;
  }

  /** Returns null if there are too many sets. The covariances are those before slicing. */
  static @Nullable Faces of(
      Covariance covariance, int pivot, List<Slices.Wall> walls, Budget budget) {
    if (walls.size() >= Long.SIZE) {
      return null;
    }
    Faces all = new Faces(walls);
    Face whole = new Face(0, -1, -1, walls.size());
    for (int j = 0; j < walls.size(); j++) {
      whole.slopes[j] = walls.get(j).correlation().negate().dividedBy(walls.get(j).residual());
    }
    if (!all.grow(whole, covariance.given(pivot), covariance, budget)) {
      return null;
    }
    Map<Long, Integer> positions = new HashMap<>();
    all.faces.forEach(face -> positions.put(face.members, positions.size()));
    for (Face face : all.faces) {
      for (int j = 0; j < walls.size(); j++) {
        face.above[j] =
            face.isFree(j) ? Objects.requireNonNull(positions.get(face.members | 1L << j)) : -1;
      }
    }
    return all;
  }

  /** Both covariances are given the face's walls, and the first is given t too. */
  private boolean grow(Face face, Covariance sliced, Covariance unsliced, Budget budget) {
    int position = faces.size();
    faces.add(face);
    for (int i = face.last + 1; i < walls.size(); i++) {
      if (!face.isFree(i)) {
        continue;
      }
      budget.spend(1 + sliced.size() * sliced.size() / 32);
      int added = walls.get(i).index();
      Covariance free = unsliced.given(added);
      Face next = new Face(face.members | 1L << i, position, i, walls.size());
      next.dependent = face.dependent;
      for (int j = 0; j < walls.size(); j++) {
        int wall = walls.get(j).index();
        if (j != i && face.isFree(j)) {
          if (sliced.parallel(wall, added)) {
            next.correlations[j] = Interval.of(sliced.sign(wall, added));
            next.dependent |= 1L << j;
            next.moving |= free.sign(wall, wall) == 0 ? 0 : 1L << j;
          } else {
            next.correlations[j] = sliced.correlation(wall, added);
            next.residuals[j] = sliced.residual(wall, added);
          }
        }
      }
      next.carry(face.slopes, next.slopes);
      boolean vertex = Long.bitCount(next.members | next.dependent) == walls.size();
      if (faces.size() >= MOST_FACES
          || !grow(next, vertex ? sliced : sliced.given(added), free, budget)) {
        return false;
      }
    }
    return true;
  }

  /** The faces of one polytope. */
  Placed at(Interval[] offsets) {
    return new Placed(offsets);
  }

  final class Placed {
    /** For each set, each wall's offset at t = 0. */
    private final Interval[][] starts = new Interval[faces.size()][walls.size()];

    private Placed(Interval[] offsets) {
      for (int j = 0; j < walls.size(); j++) {
        starts[0][j] = offsets[walls.get(j).index()].rounded().dividedBy(walls.get(j).residual());
      }
      for (int f = 1; f < starts.length; f++) {
        faces.get(f).carry(starts[faces.get(f).parent], starts[f]);
      }
    }

    /** About the budget's steps for one pass over the faces. */
    int cost() {
      return 1 + faces.size() * walls.size() / 200;
    }

    /** Encloses every corner in a range, ordered by their lower ends. */
    List<Interval> corners(Interval range) {
      List<Interval> corners = new ArrayList<>();
      for (int f = 0; f < starts.length; f++) {
        Face face = faces.get(f);
        for (long left = face.moving; left != 0; left &= left - 1) {
          int j = Long.numberOfTrailingZeros(left);
          Interval slope = face.slopes[j];
          Interval root =
              slope.contains(0) && starts[f][j].contains(0)
                  ? range
                  : starts[f][j].negate().dividedBy(slope);
          if (slope.contains(0) && !starts[f][j].plus(slope.times(range)).contains(0)) {
            continue;
          }
          if (root.overlaps(range) && !isRuledOut(f, root.intersect(range))) {
            corners.add(root.intersect(range));
          }
        }
      }
      corners.sort(Comparator.comparingDouble(Interval::lower));
      return corners;
    }

    private boolean isRuledOut(int f, Interval t) {
      Face face = faces.get(f);
      for (long left = face.dependent; left != 0; left &= left - 1) {
        int j = Long.numberOfTrailingZeros(left);
        if (starts[f][j].plus(face.slopes[j].times(t)).isNegative()) {
          return true;
        }
      }
      return false;
    }

    /**
     * For each of some distances, bounds |φ · G| within it of a range that has no corner. A bound
     * may be infinite or NaN.
     */
    double[] growth(Interval range, double[] reaches) {
      double[] most = growth(0, range, reaches, new double[starts.length][]);
      for (int r = 0; r < most.length; r++) {
        most[r] *= density(range.abs().lower(), reaches[r]);
      }
      return most;
    }

    private double[] growth(int f, Interval range, double[] reaches, double[][] known) {
      if (known[f] == null) {
        double[] most = new double[reaches.length];
        known[f] = most;
        if (isRuledOut(f, range)) {
          return most;
        }
        Arrays.fill(most, 1);
        Face face = faces.get(f);
        for (int j = 0; j < walls.size(); j++) {
          if (face.isFree(j)) {
            double[] inner = growth(face.above[j], range, reaches, known);
            double nearest = starts[f][j].plus(face.slopes[j].times(range)).abs().lower();
            for (int r = 0; r < most.length && inner[0] != 0; r++) {
              double moved = face.slopes[j].magnitude() * reaches[r];
              most[r] += moved * density(nearest, moved) * inner[r];
            }
          }
        }
      }
      return known[f];
    }
  }

  /**
   * Bounds |φ| on a disc about a real point that is at least so far from zero, with 0.2% to spare.
   */
  private static double density(double distance, double radius) {
    double a = distance * (1 - 1e-9);
    double r = radius * (1 + 1e-9);
    return 0.4
        * StrictMath.exp(
            Math.max(-700, a >= 2 * r ? -(a - r) * (a - r) / 2 : r * r / 2 - a * a / 4));
  }
}
