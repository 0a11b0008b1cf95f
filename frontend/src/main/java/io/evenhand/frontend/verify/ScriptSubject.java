package io.evenhand.frontend.verify;

import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.program.Program;
import io.evenhand.solver.Budget;
import io.evenhand.volume.draw.Distribution;
import java.util.Map;
import java.util.Optional;

/** A program in Evenhand's language. */
public record ScriptSubject(String source, Script script) implements Subject {
  /** Refuses text that is no program, or that asks for half a fairness criterion. */
  public static ScriptSubject parse(
      String source, String text, Map<String, Distribution> distributions) {
    return parse(source, text, distributions, Budget.unlimited());
  }

  /** The same within a budget. */
  public static ScriptSubject parse(
      String source, String text, Map<String, Distribution> distributions, Budget budget) {
    Script script = Script.parse(source, text, budget).withDistributions(distributions);
    script.requireVerifiable();
    return new ScriptSubject(source, script);
  }

  @Override
  public Program lower(int depth, Budget budget) {
    return script.lower(depth, budget);
  }

  @Override
  public Optional<Program> deeper(int depth, Budget budget) {
    return script.deeper(depth, budget);
  }
}
