package io.evenhand.frontend.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model on a small table, written as {@code "age,job; 30,clerk; ?,cook"}, where ? is missing. A
 * model whose inputs have no names is fed all the columns.
 */
@SuppressWarnings("ArrayRecordComponent") // Trials are never compared.
record Trial(byte[] file, String table, Selection selection) {
  /** What the tests expect as the score of a row that gets no answer. */
  static final double NONE = Double.NaN;

  static Trial of(byte[] file, String table) {
    return new Trial(file, table, new Selection(null, null));
  }

  static Trial of(String file, String table) {
    return of(file.getBytes(StandardCharsets.UTF_8), table);
  }

  static double sigmoid(double margin) {
    return 1 / (1 + Math.exp(-margin));
  }

  Trial favouring(String name) {
    return new Trial(file, table, new Selection(name, selection.cutoff()));
  }

  Trial above(double cutoff) {
    return new Trial(
        file, table, new Selection(selection.favourable(), RuntimeNumbers.real(cutoff)));
  }

  /** The decision, and the rows as values of its variables. */
  record Built(Decision decision, List<Variable> variables, double[][] rows) {
    /** As {@code predict} works them out. */
    List<Predictor.Result> results() {
      double[][] inputs = new double[variables.size()][];
      Arrays.setAll(inputs, i -> Arrays.stream(rows).mapToDouble(row -> row[i]).toArray());
      BatchPredictor.Outcomes found =
          new BatchPredictor(decision, variables, true, Budget.unlimited())
              .decide(inputs, rows.length, Budget.unlimited());
      return IntStream.range(0, rows.length)
          .mapToObj(
              row ->
                  new Predictor.Result(found.selected(row), found.answered(row), found.score(row)))
          .toList();
    }
  }

  Built build() {
    List<List<String>> lines =
        Arrays.stream(table.split("; ")).map(line -> List.of(line.split(",", -1))).toList();
    List<String> header = lines.get(0);
    Model model = Model.read(file, "model");
    Binding binding = model.bind(header, model.inputNames().isEmpty() ? header : List.of(), "data");
    List<Variable> variables = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    double[][] rows = new double[lines.size() - 1][2 * binding.columns().size()];
    for (String name : binding.columns()) {
      List<String> cells = lines.stream().skip(1).map(r -> r.get(header.indexOf(name))).toList();
      Map<String, Rational> codes = codes(cells);
      int at = variables.size();
      for (int row = 0; row < rows.length; row++) {
        String cell = cells.get(row);
        rows[row][at + 1] = cell.equals("?") ? 1 : 0;
        rows[row][at] =
            cell.equals("?")
                ? -1
                : codes.isEmpty() ? Double.parseDouble(cell) : codes.get(cell).doubleValue();
      }
      variables.addAll(List.of(Variable.of(at, name), Variable.of(at + 1, name + "?")));
      Formula gap = variables.get(at + 1).compare(Relation.GREATER, Term.ZERO);
      columns.add(new Column(variables.get(at), codes, cells.contains("?") ? gap : Formula.FALSE));
    }
    return new Built(binding.decide(columns, selection, Budget.unlimited()), variables, rows);
  }

  /** Codes in order of appearance, which no model should depend on; none for numbers. */
  private static Map<String, Rational> codes(List<String> cells) {
    Map<String, Rational> codes = new HashMap<>();
    if (!cells.stream().allMatch(cell -> cell.matches("\\?|-?[\\d.]+([eE][-+]?\\d+)?"))) {
      cells.stream()
          .filter(cell -> !cell.equals("?"))
          .forEach(cell -> codes.putIfAbsent(cell, Rational.of(codes.size())));
    }
    return codes;
  }

  /** Expects 1 or 0 for each row, or - for no answer, from both the predictor and the formula. */
  Trial decides(String expected) {
    Built built = build();
    List<Predictor.Result> results = built.results();
    StringBuilder found = new StringBuilder();
    results.forEach(
        result -> found.append(!result.answered() ? "-" : result.selected() ? "1" : "0"));
    assertEquals(expected, found.toString());
    for (int row = 0; row < results.size(); row++) {
      double[] cells = built.rows[row];
      Map<Variable, Term> values = new HashMap<>();
      IntStream.range(0, cells.length)
          .forEach(i -> values.put(built.variables.get(i), Term.of(Predictor.exact(cells[i]))));
      if (built.decision.selected().substitute(values) instanceof Formula.Truth exact) {
        assertEquals(expected.charAt(row) == '1', exact.value(), "the formula on row " + row);
      }
    }
    return this;
  }

  Trial scores(double... expected) {
    double[] found = build().results().stream().mapToDouble(Predictor.Result::score).toArray();
    assertArrayEquals(expected, found, 1e-6, () -> Arrays.toString(found));
    return this;
  }

  Trial assumes(String words) {
    List<String> said = build().decision.assumptions();
    assertTrue(said.stream().anyMatch(sentence -> sentence.contains(words)), said::toString);
    return this;
  }

  void isRefused(String words) {
    String message = assertThrows(InputException.class, this::build).getMessage();
    assertTrue(message.contains(words), message);
  }
}
