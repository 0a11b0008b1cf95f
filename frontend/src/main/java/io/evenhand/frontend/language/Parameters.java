package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Parameter.Kind;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code unknown(low, high)} and {@code hole(now, low, high)}, as numbers or as variables.
 */
final class Parameters {
  static final List<String> NAMES = List.of("unknown", "hole");

  private static final Pattern ASSIGNS = Pattern.compile("[^-+*/<>=!][=~]\\s*$");
  private static final Pattern ENDS = Pattern.compile("\\s*($|[#;]|//)");

  /** Above the index of any draw. */
  private static final int FIRST_INDEX = 1 << 30;

  /**
   * How a lowering treats them.
   *
   * @param free the kinds that become variables
   * @param values numbers for the others, by {@link Parameter#start}. A hole without one is what it
   *     is now. An unknown without one is at its lower limit, and is refused if these are null
   */
  record Treatment(Set<Kind> free, @Nullable Map<Integer, Rational> values) {
    static final Treatment PLAIN = new Treatment(Set.of(), null);
  }

  private final Treatment treatment;
  private final Map<Integer, Parameter> met = new TreeMap<>();
  private final Map<Variable, Interval> ranges = new HashMap<>();

  Parameters(Treatment treatment) {
    this.treatment = treatment;
  }

  /** Those that became variables, in source order. */
  List<Parameter> free() {
    List<Parameter> free = new ArrayList<>(met.values());
    free.removeIf(parameter -> !treatment.free.contains(parameter.kind()));
    return List.copyOf(free);
  }

  /** Encloses a variable that is no draw: a free parameter, or one that a quantifier binds. */
  Interval range(Variable variable) {
    return ranges.getOrDefault(variable, Interval.ALL);
  }

  /** Whether a term has free parameters and no other variable. */
  boolean determine(Term term) {
    return term.firstVariable() != null && ranges.keySet().containsAll(term.variables());
  }

  /** Whether a term has any free parameter. */
  boolean occurIn(Term term) {
    return !ranges.isEmpty() && term.variables().stream().anyMatch(ranges::containsKey);
  }

  Term read(Expression.Call call, Evaluator evaluator) {
    SymbolicRun run = evaluator.run;
    Kind kind = call.name().equals("hole") ? Kind.HOLE : Kind.UNKNOWN;
    int count = call.arguments().size();
    if (kind == Kind.UNKNOWN) {
      evaluator.calls.requireArguments(call, 2, 2, "low, high");
    } else if (count != 1 && count != 3) {
      throw run.error(call, "write hole(now) or hole(now, low, high), not " + count + " arguments");
    }
    List<Rational> given = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      given.add(fraction(argument, call, evaluator));
    }
    Parameter parameter = register(kind, call, given, run);
    if (treatment.free.contains(kind)) {
      return parameter.variable();
    }
    if (treatment.values != null) {
      return Term.of(treatment.values.getOrDefault(parameter.start(), parameter.value()));
    }
    if (kind == Kind.UNKNOWN) {
      throw run.error(call, "unknown(low, high) works only in a program for 'verify' or 'repair'");
    }
    return Term.of(parameter.value());
  }

  private Rational fraction(Expression argument, Expression.Call call, Evaluator evaluator) {
    Term value = evaluator.number(argument);
    if (value instanceof Term.Constant) {
      return value.offset();
    }
    String fault =
        value.firstVariable() == null
            ? " is irrational; round it"
            : determine(value) ? " depends on another unknown or hole" : " is random";
    throw evaluator.run.error(
        argument,
        "the arguments of "
            + call.name()
            + " must be constant fractions, but "
            + evaluator.run.quote(argument)
            + fault);
  }

  private static String name(Expression.Call call, SymbolicRun run) {
    if (run.assigning.equals(SymbolicRun.UNNAMED)) {
      return call.name();
    }
    String text = run.source.text();
    int lineEnd = text.indexOf('\n', call.end());
    String before = text.substring(text.lastIndexOf('\n', call.start()) + 1, call.start());
    String after = text.substring(call.end(), lineEnd < 0 ? text.length() : lineEnd);
    boolean alone = ASSIGNS.matcher(before).find() && ENDS.matcher(after).lookingAt();
    return alone ? run.assigning : call.name() + " in " + run.assigning;
  }

  private Parameter register(
      Kind kind, Expression.Call call, List<Rational> given, SymbolicRun run) {
    Expression first = call.arguments().get(0);
    Rational value = given.get(0);
    Rational low = given.size() == 1 ? null : given.get(given.size() - 2);
    Rational high = given.size() == 1 ? null : given.get(given.size() - 1);
    Parameter known = met.get(first.start());
    if (known != null) {
      if (!known.value().equals(value)
          || !Objects.equals(known.low(), low)
          || !Objects.equals(known.high(), high)) {
        throw run.error(
            call,
            "this "
                + call.name()
                + " is one constant, so its arguments must be the same each time");
      }
      return known;
    }
    Interval range = Interval.ALL;
    if (low != null && high != null) {
      String from = PieceChecks.decimal(low);
      String to = PieceChecks.decimal(high);
      if (low.compareTo(high) > 0) {
        throw run.error(
            call, "the limits of " + call.name() + " are reversed: " + from + " is above " + to);
      }
      if (value.compareTo(low) < 0 || value.compareTo(high) > 0) {
        throw run.error(
            first, PieceChecks.decimal(value) + " is outside its limits, " + from + " to " + to);
      }
      range = Interval.of(low).hull(Interval.of(high));
    }
    Variable variable = Variable.of(FIRST_INDEX + first.start(), name(call, run));
    int line = run.source.line(first.start());
    Parameter made =
        new Parameter(kind, variable, line, first.start(), first.end(), value, low, high);
    met.put(first.start(), made);
    if (treatment.free.contains(kind)) {
      ranges.put(variable, range);
    }
    return made;
  }
}
