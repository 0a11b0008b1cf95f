package io.evenhand.frontend.data;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Refuses a column whose values cannot be those that a model's trees were trained on. A tree puts
 * its thresholds among the values that it saw, so values that are nearly all far from them were on
 * another scale.
 */
public final class Scales {
  /**
   * Fewer thresholds may all lie in one tail, unless a step's name before the input's is a sign
   * too.
   */
  private static final int FEWEST_THRESHOLDS = 3;

  /** Fewer distinct values may be those of a few unusual people. */
  private static final int FEWEST_VALUES = 5;

  private static final int MANY_VALUES = 20;
  private static final int MANY_THRESHOLDS = 8;

  /** By this factor, a value is far from a threshold. */
  private static final double FAR = 3;

  /** By this factor, a range is narrower than another. */
  private static final double NARROW = 10;

  /** A column that was standardised, or whose logarithm was taken, is seldom larger in size. */
  private static final double SCALED = 15;

  /** LightGBM parts zero from the rest within this of it, whatever the scale. */
  private static final double ZERO = 1e-30;

  private static final int MOST_ROWS = 20_000;
  private static final Pattern STEP = Pattern.compile("(?!remainder|passthrough)[\\w-]+?__.+");

  private Scales() {}

  /**
   * Checks each column of numbers in a table.
   *
   * @param variables for each of the binding's columns, the variable that the decision has for its
   *     value
   * @param trusted whether to warn, and not to refuse
   */
  public static void check(
      Table table,
      Binding binding,
      Decision decision,
      List<Variable> variables,
      boolean trusted,
      Remarks remarks,
      Budget budget) {
    List<DataColumn> columns = table.columns(binding.columns());
    int rows = table.rows();
    IntFunction<DoubleStream> sample =
        c ->
            columns.get(c).isText()
                ? DoubleStream.empty()
                : IntStream.iterate(
                        0, row -> row >= 0 && row < rows, row -> row + 1 + rows / MOST_ROWS)
                    .mapToDouble(columns.get(c)::value);
    check(table.source(), sample, binding, decision, variables, trusted, remarks, budget);
  }

  /**
   * The same for columns from anywhere.
   *
   * @param sample some values of the column at a position, with NaN for a missing one; none of text
   */
  public static void check(
      String source,
      IntFunction<DoubleStream> sample,
      Binding binding,
      Decision decision,
      List<Variable> variables,
      boolean trusted,
      Remarks remarks,
      Budget budget) {
    Map<Variable, NavigableSet<Double>> thresholds = Thresholds.of(decision, budget);
    for (int c = 0; c < variables.size(); c++) {
      String column = binding.columns().get(c);
      NavigableSet<Double> cuts = thresholds.get(variables.get(c));
      boolean stepped =
          binding.inputsOf(column).stream()
              .anyMatch(input -> !input.equals(column) && STEP.matcher(input).matches());
      if (cuts == null || (cuts.size() < FEWEST_THRESHOLDS && !stepped)) {
        continue;
      }
      double[] values = sample.apply(c).filter(Double::isFinite).toArray();
      if (values.length == 0 || !isOffScale(values, cuts)) {
        continue;
      }
      Arrays.sort(values);
      String finding =
          "column %s runs from %s to %s, but the model splits it from %s to %s"
              .formatted(
                  Phrases.quote(column),
                  rounded(values[0]),
                  rounded(values[values.length - 1]),
                  rounded(cuts.first()),
                  rounded(cuts.last()));
      if (trusted || Arrays.stream(values).distinct().count() < FEWEST_VALUES) {
        remarks.warn("The " + finding + ", so it may have been scaled differently for training.");
      } else {
        throw new InputException(
            source,
            finding
                + ", so it seems to have been scaled differently for training; export the whole"
                + " pipeline, or give the column as the model saw it. --trust-scale goes on "
                + "regardless");
      }
    }
  }

  private static boolean isOffScale(double[] values, NavigableSet<Double> cuts) {
    double low = cuts.first();
    double high = cuts.last();
    double reach = Math.max(Math.abs(low), Math.abs(high));
    double least = values[0];
    double most = least;
    int far = 0;
    int nonZero = 0;
    int above = 0;
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      far += Math.abs(value) > FAR * reach ? 1 : 0;
      nonZero += value != 0 ? 1 : 0;
      above += value > high ? 1 : 0;
    }
    double size = Math.max(-least, most);
    boolean standardised = low < -ZERO && high > 0 && reach <= SCALED;
    boolean larger =
        reach > ZERO
            && far > 0
            && far >= 0.9 * nonZero
            && (nonZero >= values.length / 2 || reach <= SCALED);
    boolean offCentre =
        standardised && least >= 0 && values.length >= MANY_VALUES && 2 * above >= values.length;
    boolean smaller = FAR * size < low;
    boolean narrower =
        cuts.size() >= MANY_THRESHOLDS
            && NARROW * (most - least) < high - low
            && (standardised || (low >= 0 && high <= 1) || (least < 0 && size <= SCALED));
    return larger
        || offCentre
        || ((smaller || narrower)
            && Arrays.stream(values).filter(value -> value != Math.rint(value)).distinct().count()
                >= MANY_VALUES);
  }

  private static String rounded(double value) {
    return DataColumn.showNumber(new BigDecimal(value).round(new MathContext(4)).doubleValue());
  }
}
