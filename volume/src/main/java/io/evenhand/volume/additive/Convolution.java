package io.evenhand.volume.additive;

import io.evenhand.solver.Budget;
import io.evenhand.volume.number.Round;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Lower bounds on the chances of a sum of whole numbers, on a long lattice. Terms are joined in
 * pairs, by {@link Fourier} unless one is short or sparse, so the error is absolute. Ends without
 * mass are dropped, and so n terms keep a lattice that grows only as √n.
 */
final class Convolution {
  /** Plain multiplications that take as long as a transform does for each entry and stage. */
  private static final int FOURIER_COST = 16;

  private final Budget budget;
  private final Fourier fourier;

  /** The number {@code first + k} has at least the chance {@code chances[k]}. */
  static final class Weights {
    final int first;
    final double[] chances;

    Weights(int first, double[] chances) {
      int from = 0;
      int to = chances.length;
      while (to > 1 && chances[to - 1] == 0) {
        to--;
      }
      while (from < to - 1 && chances[from] == 0) {
        from++;
      }
      this.first = first + from;
      this.chances = Arrays.copyOfRange(chances, from, to);
    }
  }

  Convolution(Budget budget) {
    this.budget = budget;
    this.fourier = new Fourier(budget);
  }

  /** Every sum above the limit counts as the limit. There is at least one term. */
  static Weights of(List<Weights> terms, int limit, Budget budget) {
    Convolution convolution = new Convolution(budget);
    Deque<Weights> open = new ArrayDeque<>(terms);
    while (open.size() > 1) {
      Weights a = open.remove();
      Weights b = open.remove();
      open.add(capped(a.first + b.first, convolution.product(a.chances, b.chances), limit));
    }
    return open.remove();
  }

  private static Weights capped(int first, double[] chances, int limit) {
    int last = Math.max(0, limit - first);
    for (int k = chances.length - 1; k > last; k--) {
      chances[k - 1] = Round.sumDown(chances[k - 1], chances[k]);
      chances[k] = 0;
    }
    return new Weights(Math.min(first, limit), chances);
  }

  /** Lower bounds on the entries of the convolution of two sequences that are not negative. */
  double[] product(double[] a, double[] b) {
    long overA = nonzeros(a) * b.length;
    long overB = nonzeros(b) * a.length;
    int size = Fourier.size(a.length + b.length - 1);
    if (Math.min(overA, overB) > (long) FOURIER_COST * size * Integer.numberOfTrailingZeros(size)) {
      return fourier.lowerProduct(a, b);
    }
    double[] sparse = overA <= overB ? a : b;
    double[] dense = overA <= overB ? b : a;
    Lattice lattice = new Lattice(budget);
    lattice.start(a.length + b.length - 1);
    lattice.load(dense);
    lattice.add(sparse, sparse.length);
    double margin = 1 - 2 * (nonzeros(sparse) + 2) * Round.UNIT;
    double[] product = new double[lattice.length()];
    for (int k = 0; k < product.length; k++) {
      product[k] = lattice.chance(k) < 1e-30 ? 0 : lattice.chance(k) * margin;
    }
    return product;
  }

  private static long nonzeros(double[] values) {
    long count = 0;
    for (double value : values) {
      count += value != 0 ? 1 : 0;
    }
    return count;
  }
}
