package io.evenhand.volume.sample;

/**
 * A term that adds a multiple of itself to the batch's total, on some rows only. A branch hands
 * each of its sides the rows that take it, so a row pays for one leaf of a tree and one part of a
 * mixture.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never changed, compared or handed out.
sealed interface Addend {
  void add(double scale, long[] rows, Batch batch);

  /** A constant. */
  record Fixed(double value) implements Addend {
    @Override
    public void add(double scale, long[] rows, Batch batch) {
      double[] total = batch.total;
      double amount = scale * value;
      for (int word = 0; word < rows.length && amount != 0; word++) {
        for (long left = rows[word]; left != 0; left &= left - 1) {
          total[word * Long.SIZE + Long.numberOfTrailingZeros(left)] += amount;
        }
      }
    }
  }

  /** A draw that is made where it is added. */
  record Drawn(DrawStream stream) implements Addend {
    @Override
    public void add(double scale, long[] rows, Batch batch) {
      double[] total = batch.total;
      for (int word = 0; word < rows.length; word++) {
        for (long left = rows[word]; left != 0; left &= left - 1) {
          int row = word * Long.SIZE + Long.numberOfTrailingZeros(left);
          total[row] += scale * stream.value(batch.first + row);
        }
      }
    }
  }

  /** A term that an earlier step has put in a column. */
  record Stored(Register column) implements Addend {
    @Override
    public void add(double scale, long[] rows, Batch batch) {
      double[] total = batch.total;
      double[] values = column.values(batch);
      if (rows == batch.everyRow && !column.precision().curved()) {
        for (int row = 0; row < total.length; row++) {
          total[row] += scale * values[row];
        }
        return;
      }
      double[] errors = column.precision().curved() ? column.errors(batch) : null;
      for (int word = 0; word < rows.length; word++) {
        for (long left = rows[word]; left != 0; left &= left - 1) {
          int row = word * Long.SIZE + Long.numberOfTrailingZeros(left);
          total[row] += scale * values[row];
          if (errors != null) {
            batch.error[row] +=
                Math.abs(scale) * (errors[row] + batch.rounding * Math.abs(values[row]));
          }
        }
      }
    }
  }

  /**
   * A sum.
   *
   * @param plain the columns of its first parts, which are stored and linear
   */
  record Total(double[] coefficients, Addend[] parts, int[] plain) implements Addend {
    @Override
    public void add(double scale, long[] rows, Batch batch) {
      int next = 0;
      for (; rows == batch.everyRow && next + 4 <= plain.length; next += 4) {
        addFour(scale, next, batch);
      }
      for (; next < parts.length; next++) {
        parts[next].add(scale * coefficients[next], rows, batch);
      }
    }

    /** The inner loop of a network. It is vectorised, and stores once for four loads. */
    private void addFour(double scale, int from, Batch batch) {
      double[] total = batch.total;
      double[] a = batch.columns[plain[from]];
      double[] b = batch.columns[plain[from + 1]];
      double[] c = batch.columns[plain[from + 2]];
      double[] d = batch.columns[plain[from + 3]];
      double ka = scale * coefficients[from];
      double kb = scale * coefficients[from + 1];
      double kc = scale * coefficients[from + 2];
      double kd = scale * coefficients[from + 3];
      for (int row = 0; row < total.length; row++) {
        total[row] += (ka * a[row] + kb * b[row]) + (kc * c[row] + kd * d[row]);
      }
    }
  }

  /**
   * If-then-else.
   *
   * @param height greater than that of any branch inside this one
   */
  record Branch(Selector condition, Addend then, Addend otherwise, int height) implements Addend {
    @Override
    public void add(double scale, long[] rows, Batch batch) {
      long[] taken = batch.branches[height];
      if (condition.select(rows, taken, batch)) {
        then.add(scale, taken, batch);
      }
      long any = 0;
      for (int word = 0; word < rows.length; word++) {
        taken[word] ^= rows[word];
        any |= taken[word];
      }
      if (any != 0) {
        otherwise.add(scale, taken, batch);
      }
    }
  }
}
