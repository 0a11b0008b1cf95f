package io.evenhand.frontend.language;

import io.evenhand.api.InputException;
import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.language.syntax.Source;
import io.evenhand.frontend.program.Hazard;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a symbolic run of a program gathers beside its variables, and the path that it is on. */
final class SymbolicRun {
  /** The conditions under which the current place is reached. They are joined only when needed. */
  record Path(@Nullable Path outer, Formula condition) {}

  private record Mistake(String reason, Set<Formula> where) {}

  static final String UNNAMED = "draw";

  final Source source;
  final LoweringMeter meter;
  final Map<Variable, Distribution> draws = new LinkedHashMap<>();
  final Parameters parameters;
  final SignProofs ranges;

  /** The variables of the enclosing quantifiers, outermost first. */
  final List<Variable> quantified = new ArrayList<>();

  /** Saved before a branch and put back after it. */
  Path path = new Path(null, Formula.TRUE);

  /** The variable being assigned, after which a draw is named. */
  String assigning = UNNAMED;

  /** Whether this is the run of a {@link Foresight}, which leaves no loop unfinished. */
  boolean foresees;

  private final Budget budget;
  private final List<Formula> assumptions = new ArrayList<>();
  private final List<Formula> unfinished = new ArrayList<>();
  private final Map<Integer, List<Mistake>> mistakes = new LinkedHashMap<>();
  private final Map<String, Rational> codes = new HashMap<>();
  private final Set<Integer> abandoned = new HashSet<>();
  private final Set<Integer> unproved = new HashSet<>();
  private @Nullable Influences influences;
  private long nextCode;

  SymbolicRun(Source source, Budget budget) {
    this(source, budget, Parameters.Treatment.PLAIN);
  }

  SymbolicRun(Source source, Budget budget, Parameters.Treatment treatment) {
    this(source, budget, new Parameters(treatment));
  }

  private SymbolicRun(Source source, Budget budget, Parameters parameters) {
    this.parameters = parameters;
    this.ranges = new SignProofs(draws, parameters);
    this.source = source;
    this.budget = budget;
    this.meter = new LoweringMeter(source, budget);
  }

  InputException error(Expression at, String reason) {
    return source.error(at.start(), reason);
  }

  /** An expression's text for a message: in quotes, and not too long. */
  String quote(Expression expression) {
    String text = source.quote(expression);
    return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
  }

  /** Goes on only where a condition holds. */
  void narrow(Formula condition) {
    path = new Path(path, condition);
  }

  /** Where the current place is reached and a condition holds, for some quantified values. */
  Formula here(Formula condition) {
    List<Formula> parts = new ArrayList<>(List.of(condition));
    for (Path step = path; step != null; step = step.outer) {
      parts.add(step.condition);
    }
    Collections.reverse(parts);
    Formula where = all(parts);
    for (int i = quantified.size() - 1; i >= 0; i--) {
      where = Formula.exists(quantified.get(i), where);
    }
    return where;
  }

  /** Where a path is taken, given an earlier one that it extends. */
  @SuppressWarnings("ReferenceEquality") // Equal paths may be long, and only this one is meant.
  Formula between(Path earlier, Path later) {
    List<Formula> parts = new ArrayList<>();
    for (Path step = later; step != null && step != earlier; step = step.outer) {
      parts.add(step.condition);
    }
    Collections.reverse(parts);
    return all(parts);
  }

  Formula all(List<Formula> parts) {
    Formula joined = Formula.all(parts);
    meter.count(4L * (parts.size() + joined.childCount()));
    return joined;
  }

  Variable draw(String name, Distribution distribution, int at) {
    Limit.DRAWS.check(draws.size() + 1, source, at);
    Variable draw = Variable.of(draws.size(), name);
    draws.put(draw, distribution);
    return draw;
  }

  /** Stands for a number of which nothing is known. Only its law's range is ever read. */
  Variable anyNumber(Expression at) {
    if (!quantified.isEmpty()) {
      throw error(at, "one number cannot stand for this at every quantified value");
    }
    return draw(UNNAMED, new Gaussian(Rational.ONE), at.start());
  }

  /** A string's code. Codes count from 0 in the order in which the strings are met. */
  Rational code(String category) {
    return codes.computeIfAbsent(category, added -> Rational.of(nextCode++));
  }

  /** Takes over the codes of a value that was made elsewhere. */
  void adopt(Map<String, Rational> categories) {
    codes.putAll(categories);
    for (Rational code : categories.values()) {
      nextCode = Math.max(nextCode, code.floor().longValue() + 1);
    }
  }

  void assume(Formula condition) {
    assumptions.add(here(condition.not()).not());
  }

  Formula assumption() {
    return all(assumptions);
  }

  /** Notes that a loop is left although its condition holds. */
  void abandon(Formula condition, Expression written) {
    Formula where = here(condition);
    unfinished.add(where);
    if (!where.equals(Formula.FALSE) && abandoned.add(written.start())) {
      influences = null;
    }
  }

  /** Notes that one execution of a {@code while} loop is not proved to end from every state. */
  void mayNotEnd(Expression condition) {
    unproved.add(condition.start());
  }

  /** Whether some runs are unfinished, and all of them surely end. A Poisson count always does. */
  boolean abandonedLoopsEnd() {
    return !abandoned.isEmpty() && Collections.disjoint(abandoned, unproved);
  }

  /** A run that knows the same draws and strings, and whose own findings are thrown away. */
  SymbolicRun aside() {
    meter.count(draws.size());
    SymbolicRun aside = new SymbolicRun(source, budget, parameters);
    aside.draws.putAll(draws);
    aside.adopt(codes);
    return aside;
  }

  /** A run of the same program from its start, for a {@link Foresight}. */
  SymbolicRun foreseeing() {
    SymbolicRun again = new SymbolicRun(source, budget, parameters);
    again.foresees = true;
    return again;
  }

  /** What the rounds that are left out so far may change. */
  Influences influences(Outline outline) {
    if (influences == null) {
      influences = new Influences(outline, abandoned, meter);
    }
    return influences;
  }

  /** Adds the assumption and the unfinished loops of a second run. */
  void restrict(Formula assumption, Formula left) {
    assumptions.add(assumption);
    unfinished.add(left);
  }

  Formula unfinished() {
    meter.count(unfinished.size());
    return Formula.any(unfinished);
  }

  /** Notes a mistake that is made here under some condition, or throws it if it is certain. */
  void hazard(Formula condition, int at, String reason) {
    if (condition.equals(Formula.FALSE)) {
      return;
    }
    Formula where = all(List.of(assumption(), unfinished().not(), here(condition)));
    if (where.equals(Formula.TRUE)) {
      throw source.error(at, reason);
    }
    if (where.equals(Formula.FALSE)) {
      return;
    }
    // A loop may pass one place many times, and one hazard then serves for them all.
    List<Mistake> known = mistakes.computeIfAbsent(at, place -> new ArrayList<>());
    meter.count(known.size());
    for (Mistake mistake : known) {
      if (mistake.reason.equals(reason)) {
        mistake.where.add(where);
        return;
      }
    }
    known.add(new Mistake(reason, new LinkedHashSet<>(List.of(where))));
  }

  List<Hazard> hazards() {
    Map<Formula, Hazard> hazards = new LinkedHashMap<>();
    for (Map.Entry<Integer, List<Mistake>> place : mistakes.entrySet()) {
      for (Mistake mistake : place.getValue()) {
        Formula where = Formula.any(mistake.where);
        if (!hazards.containsKey(where)) {
          meter.count(1);
          hazards.put(where, new Hazard(where, source.error(place.getKey(), mistake.reason)));
        }
      }
    }
    return List.copyOf(hazards.values());
  }
}
