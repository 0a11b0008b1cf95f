package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.text.Spelling;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what a name stands for: a quantified variable, a local one, or one of the program's. */
final class Names {
  /**
   * The names that one call sees before the program's.
   *
   * @param bound the variables of its open quantifiers, innermost last
   */
  record Frame(Scope scope, List<Variable> bound) {
    Frame(Scope scope) {
      this(scope, new ArrayList<>());
    }
  }

  private final SymbolicRun run;
  final Outline outline;
  final Scope globals;

  /** Saved before a call and put back after it. */
  Frame frame;

  /** Set once the program has ended and its claims are read. */
  @Nullable SecondRun secondRun;

  Names(SymbolicRun run, Outline outline) {
    this.run = run;
    this.outline = outline;
    this.globals = new Scope(outline.variables());
    this.frame = new Frame(globals);
  }

  boolean inFunction() {
    return !frame.scope.equals(globals);
  }

  Operand read(Expression.Name written) {
    String name = written.name();
    for (int i = frame.bound.size() - 1; i >= 0 && !written.other(); i--) {
      if (frame.bound.get(i).name().equals(name)) {
        return Operand.number(frame.bound.get(i));
      }
    }
    Scope scope = !written.other() && frame.scope.names.contains(name) ? frame.scope : globals;
    if (!scope.names.contains(name)) {
      throw run.error(written, "'" + name + "' is never set" + hint(name));
    }
    Operand value = scope.get(name);
    if (written.other()) {
      if (secondRun == null) {
        throw run.error(written, "'other." + name + "' can stand only in 'assert' and 'bound'");
      }
      value = secondRun.of(value, written.start());
    }
    if (value.isAlwaysSet()) {
      return value;
    }
    Formula unset = value.unset();
    String when = value.isNeverSet() ? "before it is set" : "on a path where it was not set";
    run.hazard(unset, written.start(), "'" + name + "' is read " + when);
    return value.withUnsetFlag(Term.ZERO);
  }

  private String hint(String name) {
    if (outline.functions().containsKey(name)) {
      return "; to call the function, write " + name + "(...)";
    }
    List<String> known = new ArrayList<>(frame.scope.names);
    known.addAll(globals.names);
    known.addAll(List.of("True", "False"));
    return Spelling.hint(name, known);
  }

  /**
   * Whether comparing with a string makes sense although the value cannot be that string here. A
   * variable may take it on another path, and a function may be called with other arguments.
   */
  boolean mayHold(Expression written, Operand value, String category) {
    if (!inFunction() && written instanceof Expression.Name name) {
      return outline.strings().getOrDefault(name.name(), Set.of()).contains(category);
    }
    if (value.categories().size() == 1) {
      return true;
    }
    return inFunction()
        && outline.strings().values().stream().anyMatch(strings -> strings.contains(category));
  }
}
