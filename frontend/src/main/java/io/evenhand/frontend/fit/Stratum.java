package io.evenhand.frontend.fit;

import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The fitted mixture of the rows that share their group and label. Kinds are learnt on a sample;
 * then every row is shared out among them, so each column keeps the distribution that it has on the
 * rows.
 */
final class Stratum {
  /** A row is not shared with a kind that is less likely than this, which keeps the file short. */
  private static final double FAINT = 0.02;

  private final List<Bins> columns;

  /** Where each column's bands start in the sequence of all bands, and where the last ends. */
  private final int[] firstBand;

  /** The rows in each kind. */
  private final double[] sizes;

  /** For each column, the rows in a bin and kind, at {@code bin * kinds + kind}. */
  private final double[][] counts;

  /** The kinds that have rows, largest first. */
  private final int[] order;

  /**
   * @param sampleSize the most rows that kinds are learnt on
   */
  Stratum(List<Bins> columns, int[] rows, int sampleSize, Budget budget) {
    this.columns = columns;
    firstBand = new int[columns.size() + 1];
    for (int i = 0; i < columns.size(); i++) {
      firstBand[i + 1] = firstBand[i] + columns.get(i).bandCount();
    }
    Mixture mixture = KindSearch.best(sample(rows, sampleSize), firstBand, budget);
    int kinds = mixture.kinds();
    sizes = new double[kinds];
    counts = new double[columns.size()][];
    Arrays.setAll(counts, i -> new double[(columns.get(i).present().size() + 1) * kinds]);
    double[] posterior = new double[kinds];
    for (int row : rows) {
      budget.spend(0);
      int[] bins = bins(row);
      mixture.explain(bands(bins), posterior);
      dropFaint(posterior);
      Mixture.add(posterior, sizes, 0);
      for (int i = 0; i < bins.length; i++) {
        Mixture.add(posterior, counts[i], bins[i] * kinds);
      }
    }
    order =
        IntStream.range(0, kinds)
            .filter(kind -> sizes[kind] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(kind -> -sizes[kind]))
            .mapToInt(kind -> kind)
            .toArray();
  }

  /** A shuffled sample, which depends on what the rows hold and not on their order in the file. */
  private List<int[]> sample(int[] rows, int size) {
    long[] keyed = new long[rows.length];
    Arrays.setAll(keyed, i -> (fingerprint(rows[i]) & 0xFFFF_FFFF_0000_0000L) | rows[i]);
    Arrays.sort(keyed);
    List<int[]> sample = new ArrayList<>();
    int taken = Math.min(size, rows.length);
    for (long i = 0; i < taken; i++) {
      sample.add(bands(bins((int) keyed[(int) (i * rows.length / taken)])));
    }
    Collections.shuffle(sample, new Random(1));
    return sample;
  }

  private long fingerprint(int row) {
    long hash = 0;
    for (Bins column : columns) {
      hash = (hash + Double.doubleToLongBits(column.column().value(row))) * 0x9E3779B97F4A7C15L + 1;
      hash ^= hash >>> 32;
    }
    return hash * 0x9E3779B97F4A7C15L;
  }

  private int[] bins(int row) {
    int[] bins = new int[columns.size()];
    Arrays.setAll(bins, i -> columns.get(i).binOf(row));
    return bins;
  }

  private int[] bands(int[] bins) {
    int[] bands = new int[bins.length];
    Arrays.setAll(bands, i -> firstBand[i] + columns.get(i).bandOf(bins[i]));
    return bands;
  }

  private static void dropFaint(double[] posterior) {
    double kept = 0;
    for (double chance : posterior) {
      kept += chance < FAINT ? 0 : chance;
    }
    for (int kind = 0; kind < posterior.length; kind++) {
      posterior[kind] = posterior[kind] < FAINT ? 0 : posterior[kind] / kept;
    }
  }

  /** The rows in each kind, largest first. A row may be shared among several. */
  double[] kindSizes() {
    return Arrays.stream(order).mapToDouble(kind -> sizes[kind]).toArray();
  }

  /** The rows of one kind in each of a column's bins. */
  double[] binSizes(int kind, int column) {
    double[] result = new double[counts[column].length / sizes.length];
    Arrays.setAll(result, bin -> counts[column][bin * sizes.length + order[kind]]);
    return result;
  }
}
