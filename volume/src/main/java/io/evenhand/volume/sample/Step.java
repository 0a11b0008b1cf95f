package io.evenhand.volume.sample;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Round;
import java.util.Arrays;

/** Fills one column or set for every row of a batch. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never changed, compared or handed out.
sealed interface Step {
  void run(Batch batch);

  /** A term that is linear in draws and earlier columns, on each of its branches. */
  record Accumulate(Addend term, double rounding, Register into) implements Step {
    @Override
    public void run(Batch batch) {
      batch.total = into.values(batch);
      Arrays.fill(batch.total, 0);
      if (into.precision().curved()) {
        batch.error = into.errors(batch);
        batch.rounding = rounding;
        Arrays.fill(batch.error, 0);
      }
      term.add(1, batch.everyRow, batch);
    }
  }

  /** A product of whole powers. */
  record Multiply(Register[] factors, int[] exponents, Register into) implements Step {
    @Override
    public void run(Batch batch) {
      double[] values = into.values(batch);
      double[] errors = into.errors(batch);
      Arrays.fill(values, 1);
      Arrays.fill(errors, 0);
      for (int i = 0; i < factors.length; i++) {
        double[] bases = factors[i].values(batch);
        for (int row = 0; row < values.length; row++) {
          double base = bases[row];
          double error = factors[i].error(batch, row);
          if (exponents[i] < 0) {
            double size = Math.abs(base);
            double slack = error / size + Round.UNIT;
            error = slack < 0.25 ? 2 * slack / size : Double.POSITIVE_INFINITY;
            base = 1 / base;
          }
          for (int left = Math.abs(exponents[i]); left > 0; left >>= 1) {
            if ((left & 1) == 1) {
              errors[row] = productError(values[row], errors[row], base, error);
              values[row] *= base;
            }
            error = productError(base, error, base, error);
            base *= base;
          }
        }
      }
    }

    private static double productError(double a, double errorA, double b, double errorB) {
      double passed = Math.abs(a) * errorB + Math.abs(b) * errorA + errorA * errorB;
      return 1.001 * (passed + Round.UNIT * Math.abs(a * b)) + 1e-150;
    }
  }

  /** A smooth function. Its error is its slope times its argument's, and a few roundings. */
  record Apply(Smooth function, Register argument, Register into) implements Step {
    @Override
    public void run(Batch batch) {
      double[] arguments = argument.values(batch);
      double[] values = into.values(batch);
      double[] errors = into.errors(batch);
      for (int row = 0; row < values.length; row++) {
        double x = arguments[row];
        double error = argument.error(batch, row);
        double y = Elementary.approximate(function, function == Smooth.SQRT ? Math.max(0, x) : x);
        double passed =
            switch (function) {
              case SQRT -> x > error ? error / y : Math.sqrt(error);
              case EXP -> error < 1 ? 2 * error * y : Double.POSITIVE_INFINITY;
              case LOG -> x > 2 * error ? 2 * error / x : Double.POSITIVE_INFINITY;
              case SIGMOID, TANH -> error;
              case ERF -> 1.13 * error + Elementary.ERF_ERROR;
            };
        values[row] = y;
        errors[row] = passed + 8 * Round.UNIT * Math.abs(y) + Precision.UNDERFLOW;
      }
    }
  }

  /** A comparison. */
  record Decide(Threshold threshold, int into) implements Step {
    @Override
    public void run(Batch batch) {
      threshold.select(batch.everyRow, batch.sets[into], batch);
    }
  }

  /** {@code and} or {@code or} of any number of sets, perhaps negated. */
  record Join(boolean conjunction, int[] parts, boolean negated, int into) implements Step {
    @Override
    public void run(Batch batch) {
      long[] result = batch.sets[into];
      for (int word = 0; word < result.length; word++) {
        long joined = conjunction ? -1 : 0;
        for (int part : parts) {
          joined = conjunction ? joined & batch.sets[part][word] : joined | batch.sets[part][word];
        }
        result[word] = negated ? ~joined : joined;
      }
    }
  }
}
