package io.evenhand.frontend.roles;

import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.model.Column;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.model.Predictor;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Variables that stand in for some columns: for each, its value and whether that is missing. A
 * model or a condition is built over them once, and then filled with a row or with a population's
 * draws. So the formula that is checked on the rows is the one that is proved.
 */
public final class StandIns {
  /**
   * How a column is written in terms.
   *
   * @param codes the code of each category; none for numbers
   * @param gaps whether a value may be missing
   */
  public record Coding(String name, Map<String, Rational> codes, boolean gaps) {
    static Coding of(DataColumn column) {
      Map<String, Rational> codes = new LinkedHashMap<>();
      column.categories().forEach(category -> codes.put(category, Rational.of(codes.size())));
      return new Coding(column.name(), codes, column.missingCount() > 0);
    }

    /** What a slot holds where the value is missing: a number that is not a code. */
    public Rational blank() {
      return codes.values().stream().reduce(Rational.ZERO, Rational::min).minus(Rational.ONE);
    }

    /** What a slot holds for a row of a table; NaN if this coding has no such value. */
    private double cell(DataColumn column, int row) {
      if (column.isMissing(row)) {
        return gaps ? blank().doubleValue() : Double.NaN;
      }
      if (codes.isEmpty()) {
        return column.isText() ? Double.NaN : column.value(row);
      }
      Rational code = codes.get(column.show(column.value(row)));
      return code == null ? Double.NaN : code.doubleValue();
    }
  }

  /** A column of a population, as terms over its draws. */
  public record Drawn(Coding coding, Term value, Formula missing) {}

  private final List<Coding> codings;

  /** Each column's value, followed by its flag, which is 1 where the value is missing. */
  private final List<Variable> variables = new ArrayList<>();

  private StandIns(List<Coding> codings) {
    this.codings = codings;
    for (int i = 0; i < codings.size(); i++) {
      // A name sets the order of a sum, so the column's own would reach a score's last digit.
      variables.add(Variable.of(variables.size(), "column " + i));
      variables.add(Variable.of(variables.size(), "column " + i + " is missing"));
    }
  }

  public static StandIns ofTable(List<DataColumn> columns) {
    return new StandIns(columns.stream().map(Coding::of).toList());
  }

  public static StandIns ofPopulation(List<Drawn> columns) {
    return new StandIns(columns.stream().map(Drawn::coding).toList());
  }

  public List<Coding> codings() {
    return codings;
  }

  public List<Variable> variables() {
    return variables;
  }

  public Variable value(int column) {
    return variables.get(2 * column);
  }

  public Formula missing(int column) {
    return codings.get(column).gaps()
        ? variables.get(2 * column + 1).compare(Relation.GREATER, Term.ZERO)
        : Formula.FALSE;
  }

  /** The slots as a model takes them. */
  public List<Column> inputs() {
    List<Column> inputs = new ArrayList<>();
    for (int i = 0; i < codings.size(); i++) {
      Map<String, Rational> codes = codings.get(i).codes();
      inputs.add(
          codes.isEmpty()
              ? Column.numbers(value(i), missing(i))
              : Column.text(value(i), codes, missing(i)));
    }
    return inputs;
  }

  /** The variables' values for one row of the columns that {@link #ofTable} was given. */
  public static double[] row(List<DataColumn> columns, int row) {
    double[] values = new double[2 * columns.size()];
    for (int i = 0; i < columns.size(); i++) {
      boolean missing = columns.get(i).isMissing(row);
      values[2 * i] = missing ? -1 : columns.get(i).value(row);
      values[2 * i + 1] = missing ? 1 : 0;
    }
    return values;
  }

  /** The same for every row: for each variable, its values. */
  public static double[][] rows(List<DataColumn> columns, int rows) {
    double[][] values = new double[2 * columns.size()][];
    double[] present = new double[rows];
    for (int i = 0; i < columns.size(); i++) {
      DataColumn column = columns.get(i);
      values[2 * i] = new double[rows];
      values[2 * i + 1] = column.missingCount() == 0 ? present : new double[rows];
      column.copyTo(values[2 * i], 0);
      for (int row = 0; column.missingCount() > 0 && row < rows; row++) {
        if (column.isMissing(row)) {
          values[2 * i][row] = -1;
          values[2 * i + 1][row] = 1;
        }
      }
    }
    return values;
  }

  /** The same in these slots' own codes; null if the row has a value that they lack. */
  public double @Nullable [] recoded(List<DataColumn> columns, int row) {
    double[] values = row(columns, row);
    for (int i = 0; i < columns.size(); i++) {
      values[2 * i] = codings.get(i).cell(columns.get(i), row);
      if (Double.isNaN(values[2 * i])) {
        return null;
      }
    }
    return values;
  }

  /** Evaluates a condition on rows: they are selected where it holds, and answered where known. */
  public Predictor test(Formula holds, Formula known, Budget budget) {
    return new Predictor(decision(holds, known), variables, budget);
  }

  static Decision decision(Formula holds, Formula known) {
    return Decision.of(holds, Term.ZERO, known.not());
  }

  /** Puts a row's values in the slots. */
  public Rewriter filledWith(double[] row, Budget budget) {
    List<Drawn> columns = new ArrayList<>();
    for (int i = 0; i < codings.size(); i++) {
      Term value = Term.of(Predictor.exact(row[2 * i]));
      columns.add(new Drawn(codings.get(i), value, Formula.of(row[2 * i + 1] > 0)));
    }
    return filledWith(columns, budget);
  }

  /** Puts a population's columns in the slots. */
  public Rewriter filledWith(List<Drawn> columns, Budget budget) {
    Map<Node, Node> fillings = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      Drawn column = columns.get(i);
      fillings.put(value(i), column.value());
      fillings.put(variables.get(2 * i + 1), Term.choice(column.missing(), Term.ONE, Term.ZERO));
      if (codings.get(i).gaps()) {
        fillings.put(missing(i), column.missing());
        fillings.put(missing(i).not(), column.missing().not());
      }
    }
    return new Rewriter() {
      @Override
      protected @Nullable Node before(Node node) {
        budget.spend(0);
        return node.firstVariable() == null ? node : fillings.get(node);
      }
    };
  }
}
