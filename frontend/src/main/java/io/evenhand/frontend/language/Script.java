package io.evenhand.frontend.language;

import io.evenhand.api.InputException;
import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.language.syntax.Parser;
import io.evenhand.frontend.language.syntax.Source;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.text.Room;
import io.evenhand.frontend.text.Spelling;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Distribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed program. It is immutable, and may be lowered many times and on any thread. */
public final class Script {
  private final Source source;
  private final Outline outline;
  private final Map<String, Distribution> supplied;
  private final @Nullable Map<Integer, Rational> values;

  private Script(
      Source source,
      Outline outline,
      Map<String, Distribution> supplied,
      @Nullable Map<Integer, Rational> values) {
    this.values = values;
    this.source = source;
    this.outline = outline;
    this.supplied = supplied;
  }

  /**
   * Parses a program.
   *
   * @param name what messages call the text
   * @throws InputException for a mistake of syntax
   */
  public static Script parse(String name, String text) {
    return parse(name, text, Budget.unlimited());
  }

  /**
   * The same within a budget.
   *
   * @throws Budget.ExhaustedException when it ends
   */
  public static Script parse(String name, String text, Budget budget) {
    return Room.toRead(
        name,
        () -> {
          Source source = new Source(name, text);
          return new Script(source, Parser.program(source, budget), Map.of(), null);
        });
  }

  /** The same program with more distributions, each of which it draws from by {@code name()}. */
  public Script withDistributions(Map<String, Distribution> distributions) {
    Map<String, Distribution> all = new HashMap<>(supplied);
    all.putAll(distributions);
    return new Script(source, outline, all, values);
  }

  /**
   * The same program with numbers put in for some unknowns and holes. Any other hole is what it is
   * now, and any other unknown is at its lower limit.
   */
  public Script withValues(Map<Parameter, Rational> numbers) {
    Map<Integer, Rational> all = new HashMap<>(values == null ? Map.of() : values);
    numbers.forEach((parameter, number) -> all.put(parameter.start(), number));
    return new Script(source, outline, supplied, all);
  }

  /** Another text under the same name, with the same distributions. */
  public Script withText(String text, Budget budget) {
    return parse(source.name(), text, budget).withDistributions(supplied);
  }

  /** The text that {@link Parameter#start} counts in. */
  public String text() {
    return source.text();
  }

  /** False if the text certainly has no such parameter. It takes no lowering. */
  public boolean mayHave(Parameter.Kind kind) {
    String name = kind == Parameter.Kind.HOLE ? "hole" : "unknown";
    return !outline.functions().containsKey(name)
        && !supplied.containsKey(name)
        && source.calls(name);
  }

  /** The text, for those who run it as it is written. */
  public Source source() {
    return source;
  }

  /** The syntax tree. */
  public Outline outline() {
    return outline;
  }

  /** The caller's own distributions, by name. */
  public Map<String, Distribution> supplied() {
    return supplied;
  }

  /** Refuses a program that is empty, or marks only half of what a fairness criterion needs. */
  public void requireVerifiable() {
    if (outline.main().isEmpty() && outline.claims().isEmpty()) {
      throw new InputException(
          source.name(),
          outline.functions().isEmpty()
              ? "there are no statements to verify"
              : "there are no statements to verify: only the top level, popModel and F run");
    }
    requireBoth(Marks.SENSITIVE, Marks.TARGET, "the favourable outcome");
    requireBoth(Marks.TARGET, Marks.SENSITIVE, "the groups to compare");
  }

  private void requireBoth(String given, String needed, String purpose) {
    Integer at = outline.calls().get(given);
    if (at == null || outline.calls().containsKey(needed)) {
      return;
    }
    String mistyped = Spelling.closest(needed, outline.calls().keySet());
    throw mistyped == null
        ? source.error(at, given + " needs a " + needed + "(...), which marks " + purpose)
        : source.error(
            outline.calls().getOrDefault(mistyped, at),
            "there is no function '" + mistyped + "'; did you mean '" + needed + "'?");
  }

  /**
   * What the program means.
   *
   * @param depth how many rounds of each {@code while} loop are followed, not counting those that
   *     certainly happen
   * @throws InputException for a mistake that is certain, or a limit that is passed
   * @throws Budget.ExhaustedException when the budget ends
   */
  public Program lower(int depth, Budget budget) {
    return template(Set.of(), depth, budget).program();
  }

  /** As {@link #lower}, with the parameters of some kinds left free. */
  public Template template(Set<Parameter.Kind> free, int depth, Budget budget) {
    try {
      SymbolicRun run = new SymbolicRun(source, budget, new Parameters.Treatment(free, values));
      Program program = run(run, depth);
      return new Template(program, run.parameters.free());
    } catch (StackOverflowError e) {
      throw Room.tooDeep(source.name());
    }
  }

  private Program run(SymbolicRun run, int depth) {
    Evaluator evaluator = new Evaluator(run, outline, supplied, depth);
    evaluator.calls.interpreter.block(outline.main());
    Fairness fairness = evaluator.calls.marks.fairness(outline);
    requireReached(Marks.SENSITIVE, !fairness.groups().isEmpty());
    requireReached(Marks.TARGET, fairness.target() != null);
    SecondRun secondRun = new SecondRun(run);
    evaluator.names.secondRun = secondRun;
    List<Claim> claims = new ArrayList<>();
    for (Outline.ClaimLine line : outline.claims()) {
      claims.add(Claims.lower(line, evaluator, secondRun));
    }
    return new Program(
        source.name(),
        Collections.unmodifiableMap(run.draws),
        secondRun.firstAssumption(),
        run.unfinished(),
        run.hazards(),
        fairness,
        List.copyOf(claims),
        new FinalValues(evaluator.names.globals, source),
        unaffected(run));
  }

  private Set<Integer> unaffected(SymbolicRun run) {
    Set<Integer> unaffected = new HashSet<>();
    Influences influences = run.influences(outline);
    if (run.abandonedLoopsEnd() && !influences.mayHaveEffects()) {
      if (!influences.mayChangeMarks()) {
        unaffected.add(Program.FAIRNESS);
      }
      for (int i = 0; i < outline.claims().size(); i++) {
        Expression claim = outline.claims().get(i).expression();
        if (!influences.mayChange(claim) && !influences.callsActive(claim)) {
          unaffected.add(i);
        }
      }
    }
    return Set.copyOf(unaffected);
  }

  /** A mark in a function that nothing calls must not pass for a program that asserts nothing. */
  private void requireReached(String mark, boolean reached) {
    Integer at = outline.calls().get(mark);
    if (at != null && !reached) {
      throw source.error(
          at, "this " + mark + " is never reached: only the top level, popModel and F run");
    }
  }

  /** As {@link #lower}, for a greater depth than before: empty if that passes a limit. */
  public Optional<Program> deeper(int depth, Budget budget) {
    try {
      return Optional.of(lower(depth, budget));
    } catch (InputException e) {
      if (Limit.caused(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
