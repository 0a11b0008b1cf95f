package io.evenhand.release;

import io.evenhand.Classifier;
import io.evenhand.Problem;
import io.evenhand.api.AuditOptions;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.data.CsvReader;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.qe.QuantifierElimination;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.solver.smtlib.SmtLib;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;

/** The program that {@link SandboxIT} runs: under a security manager, unless it has an argument. */
final class SandboxGuest {
  private static final String LINEAR =
      "x = normal(0, 1)\ny = laplace(0, 1)\nbound Pr[x + y > 0 | x < 2 * y + 1 or y < -1]";

  /** A quantifier over a polynomial, and a distribution that Commons Math supplies. */
  private static final String QUANTIFIED =
      "p = normal(0, 1)\nq = gamma(2, 1)\nbound Pr[exists(t, t * t * t * t + p * t + q < 0)]";

  /** Between them, these use the JSON library and the JDK's XML parser. Both select x > 0.5. */
  private static final List<String> MODELS =
      List.of(
          """
          {"learner": {"feature_names": ["x"], "objective": {"name": "binary:logistic"},
            "learner_model_param": {"base_score": "5E-1", "num_class": "0", "num_feature": "1"},
            "gradient_booster": {"name": "gbtree", "model": {"tree_info": [0],
              "gbtree_model_param": {"num_trees": "1", "num_parallel_tree": "1"},
              "trees": [{"left_children": [1, -1, -1], "right_children": [2, -1, -1],
                "split_indices": [0, 0, 0], "split_conditions": [0.5, -1.0, 2.0],
                "default_left": [1, 0, 0]}]}}}, "version": [2, 1, 0]}
          """,
          """
          <PMML xmlns="http://www.dmg.org/PMML-4_4" version="4.4">
            <DataDictionary>
              <DataField name="x" optype="continuous" dataType="double"/>
            </DataDictionary>
            <RegressionModel functionName="regression">
              <MiningSchema><MiningField name="x"/></MiningSchema>
              <RegressionTable intercept="-0.5">
                <NumericPredictor name="x" coefficient="1"/>
              </RegressionTable>
            </RegressionModel>
          </PMML>
          """);

  /** A quantifier for which JAS has to factor. */
  private static final String FACTORED =
      """
      (declare-const a Real)
      (assert (exists ((x Real)) (and (= (+ (^ x 5) (* 2 x x x)) (+ (* 8 x x) 16)) (> x a))))
      """;

  private static final String TABLE = "sex,x\n" + "f,0\nf,1\nm,0\nm,2\nm,3\n".repeat(40);

  private SandboxGuest() {}

  public static void main(String[] words) throws IOException {
    if (words.length > 0) {
      System.out.print(work());
      return;
    }
    try {
      System.getProperty("user.home");
      System.out.println("no sandbox");
    } catch (SecurityException expected) {
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      long before = threads.getTotalStartedThreadCount();
      String work = work();
      System.out.print(work + "new threads: " + (threads.getTotalStartedThreadCount() - before));
    }
  }

  /** Runs the three engines on step budgets, audits, the readers of tables and the solvers. */
  static String work() throws IOException {
    StringBuilder lines = new StringBuilder();
    Options options = Options.defaults().withSteps(30_000).withWidth(1e-3).withMemory(64 << 20);
    for (EngineKind engine : EngineKind.values()) {
      describe(Problem.parse("linear", LINEAR).verify(options.withEngine(engine)), lines);
    }
    describe(Problem.parse("quantified", QUANTIFIED).verify(options), lines);
    for (String model : MODELS) {
      AuditOptions columns = AuditOptions.defaults().withSensitive("sex");
      describe(
          Classifier.read("model", stream(model)).audit("table", stream(TABLE), columns, options),
          lines);
    }
    for (String table : List.of("snappy.parquet", "v2.parquet", "types.parquet", "book.xlsx")) {
      try (InputStream in =
          SandboxGuest.class.getResourceAsStream("/io/evenhand/frontend/packed/" + table)) {
        lines.append(new CsvReader(table, in, null, new Remarks()).header()).append('\n');
      }
    }
    Variable x = Variable.of("x");
    LinearSolver solver = new LinearSolver();
    solver.add(x.abs().compare(Relation.LESS, Term.of(3)));
    lines.append(solver.maximise(x, Budget.unlimited().withTime(Duration.ofMinutes(1))).upper());
    Formula factored = SmtLib.read(FACTORED, Budget.unlimited());
    lines.append(QuantifierElimination.simplify(factored, Budget.unlimited()));
    Variable y = Variable.of("y");
    Formula inside = x.pow(4).plus(y.pow(4)).plus(x.times(y)).compare(Relation.LESS, Term.ZERO);
    return lines
        .append(QuantifierElimination.eliminate(Formula.exists(y, inside), Budget.unlimited()))
        .append('\n')
        .toString();
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  private static void describe(Result result, StringBuilder lines) {
    double lower = result.findings().get(0).bounds().lower();
    double upper = result.findings().get(0).bounds().upper();
    if (upper - lower > 0.5) {
      throw new AssertionError(result.options().engine() + " did no work on " + result.source());
    }
    lines
        .append(Double.toHexString(lower))
        .append(' ')
        .append(Double.toHexString(upper))
        .append('\n');
  }
}
