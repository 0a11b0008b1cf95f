package io.evenhand.frontend.data;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Node;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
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

  /** By this factor, a value is far from a threshold. */
  private static final double FAR = 3;

  /** No threshold of a standardised column is larger in size. */
  private static final double STANDARD = 10;

  private static final int MOST_ROWS = 20_000;
  private static final Pattern STEP = Pattern.compile("(?!remainder|passthrough)[\\w-]+?__.+");

  private Scales() {}

  /**
   * Checks each column of numbers.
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
      Remarks remarks) {
    List<DataColumn> columns = table.columns(binding.columns());
    int rows = table.rows();
    Map<Variable, NavigableSet<Double>> thresholds = thresholds(decision);
    for (int c = 0; c < columns.size(); c++) {
      DataColumn column = columns.get(c);
      NavigableSet<Double> cuts = thresholds.get(variables.get(c));
      boolean stepped =
          binding.inputsOf(column.name()).stream()
              .anyMatch(input -> !input.equals(column.name()) && STEP.matcher(input).matches());
      if (column.isText() || cuts == null || (cuts.size() < FEWEST_THRESHOLDS && !stepped)) {
        continue;
      }
      double[] values =
          IntStream.iterate(0, row -> row >= 0 && row < rows, row -> row + 1 + rows / MOST_ROWS)
              .mapToDouble(column::value)
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      if (values.length == 0 || !isOffScale(values, cuts.first(), cuts.last())) {
        continue;
      }
      String finding =
          "column %s runs from %s to %s, but the model splits it only from %s to %s"
              .formatted(
                  Phrases.quote(column.name()),
                  rounded(values[0]),
                  rounded(values[values.length - 1]),
                  rounded(cuts.first()),
                  rounded(cuts.last()));
      if (trusted || Arrays.stream(values).distinct().count() < FEWEST_VALUES) {
        remarks.warn("The " + finding + ", so it may have been scaled differently for training.");
      } else {
        throw new InputException(
            table.source(),
            finding
                + ", so it seems to have been scaled differently for training; export the whole pipeline, or give the column as the model saw it. --trust-scale goes on regardless");
      }
    }
  }

  /**
   * @param values ascending
   */
  private static boolean isOffScale(double[] values, double low, double high) {
    double reach = Math.max(Math.abs(low), Math.abs(high));
    long far = Arrays.stream(values).filter(value -> Math.abs(value) > FAR * reach).count();
    long nonZero = Arrays.stream(values).filter(value -> value != 0).count();
    // LightGBM parts zero from the rest at 1e-35, whatever the scale.
    boolean larger =
        reach > 1e-30
            && far > 0
            && far >= 0.9 * nonZero
            && (nonZero >= values.length / 2 || (reach <= STANDARD && low < -1e-30));
    boolean centred =
        low < -1e-30
            && reach <= STANDARD
            && values[0] >= 0
            && values.length >= MANY_VALUES
            && values[values.length / 2] > high
            && high > 0;
    boolean smaller =
        FAR * Math.max(-values[0], values[values.length - 1]) < low
            && Arrays.stream(values).filter(value -> value != Math.rint(value)).distinct().count()
                >= MANY_VALUES;
    return larger || centred || smaller;
  }

  /** The levels at which trees split each variable. */
  private static Map<Variable, NavigableSet<Double>> thresholds(Decision decision) {
    List<Node> tests = new ArrayList<>();
    for (Node node : Node.postOrder(List.of(decision.selected(), decision.score()))) {
      if (node instanceof Term.Choice choice
          && isTree(choice.then())
          && isTree(choice.otherwise())) {
        tests.add(choice.condition());
      }
    }
    Map<Variable, NavigableSet<Double>> thresholds = new HashMap<>();
    for (Node node : Node.postOrder(tests)) {
      if (node instanceof Comparison test
          && test.relation().holds(-1) != test.relation().holds(1)
          && test.term().addendCount() == 1
          && test.term().addend(0) instanceof Variable variable) {
        double level = -test.term().offset().dividedBy(test.term().coefficient(0)).doubleValue();
        // LightGBM and others part the missing from the rest at a level near infinity.
        if (Math.abs(level) < 1e30) {
          thresholds.computeIfAbsent(variable, key -> new TreeSet<>()).add(level + 0.0);
        }
      }
    }
    return thresholds;
  }

  private static boolean isTree(Term term) {
    return term instanceof Term.Choice || term instanceof Term.Constant;
  }

  private static String rounded(double value) {
    return DataColumn.showNumber(new BigDecimal(value).round(new MathContext(4)).doubleValue());
  }
}
