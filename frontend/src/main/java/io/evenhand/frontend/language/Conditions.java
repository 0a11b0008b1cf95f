package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.language.syntax.Parser;
import io.evenhand.frontend.language.syntax.Source;
import io.evenhand.frontend.program.Hazard;
import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads expressions that are given apart from a program, such as options, over named values. */
public final class Conditions {
  private final Map<String, ProgramValue> values;
  private final Map<Variable, Distribution> draws;
  private final Budget budget;
  private final List<Hazard> hazards = new ArrayList<>();

  /** A variable that is not among the draws is taken to have any value. */
  public Conditions(
      Map<String, ProgramValue> values, Map<Variable, Distribution> draws, Budget budget) {
    this.values = values;
    this.draws = draws;
    this.budget = budget;
  }

  /**
   * Where a condition holds.
   *
   * @param name what messages call the text
   */
  public Formula condition(String name, String text) {
    Source source = new Source(name, text);
    List<Expression> written = Parser.expressions(source);
    if (written.size() > 1) {
      throw source.error(written.get(1).start(), "give one condition; join several with 'and'");
    }
    Evaluator evaluator = evaluator(source);
    Formula condition = evaluator.test(written.get(0));
    finish(evaluator.run);
    return condition;
  }

  /** The possible mistakes in everything that has been read. */
  public List<Hazard> hazards() {
    return List.copyOf(hazards);
  }

  private Evaluator evaluator(Source source) {
    SymbolicRun run = new SymbolicRun(source, budget);
    run.draws.putAll(draws);
    Outline outline =
        new Outline(List.of(), Map.of(), List.of(), values.keySet(), Map.of(), Map.of());
    Evaluator evaluator = new Evaluator(run, outline, Map.of(), 0);
    for (Map.Entry<String, ProgramValue> entry : values.entrySet()) {
      run.adopt(entry.getValue().categories());
      evaluator.names.globals.set(entry.getKey(), Operand.of(entry.getValue()));
    }
    return evaluator;
  }

  private void finish(SymbolicRun run) {
    if (run.draws.size() > draws.size()) {
      throw run.source.error(0, "a condition cannot make a draw of its own");
    }
    hazards.addAll(run.hazards());
  }
}
