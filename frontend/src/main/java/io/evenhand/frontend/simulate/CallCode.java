package io.evenhand.frontend.simulate;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns calls into code. A name is looked up in the program, then the caller's, then built in. */
final class CallCode {
  private static final Map<String, UnaryOperator<Real>> UNARY =
      Map.of(
          "abs", Real::abs,
          "sqrt", Operations::sqrt,
          "exp", Operations::exp,
          "log", Operations::log,
          "sigmoid", Operations::sigmoid,
          "tanh", Operations::tanh);

  final Budget budget;

  /** Whether any code so far reads the second run. */
  boolean mentionsOther;

  /** Whether any code so far has a constant that is unknown. */
  boolean hasUnknowns;

  /** The arguments of each {@code sensitiveAttribute} so far. */
  final List<List<Expression>> attributes = new ArrayList<>();

  private final Outline outline;
  private final Map<String, DoubleUnaryOperator> supplied;
  private final Places globals;
  private final SplittableRandom choices;
  private final Map<String, Body> bodies = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  /** A function's code, and the slots of its parameters and then of its other variables. */
  private record Body(List<Integer> slots, Function<Play, StatementCode.Flow> code) {}

  CallCode(
      Outline outline,
      Map<String, DoubleUnaryOperator> supplied,
      Places globals,
      long choice,
      Budget budget) {
    this.choices = new SplittableRandom(choice);
    this.outline = outline;
    this.supplied = supplied;
    this.globals = globals;
    this.budget = budget;
  }

  /** A call that stands as a statement. */
  Consumer<Play> perform(Expression.Call call, ExpressionCode code) {
    if (outline.functions().containsKey(call.name())) {
      return invoke(call, code);
    }
    Consumer<Play> mark = mark(call, code);
    return play -> {
      if (play.unsure > 0) {
        throw Halt.doubt();
      }
      mark.accept(play);
    };
  }

  private Consumer<Play> mark(Expression.Call call, ExpressionCode code) {
    if (call.name().equals("sensitiveAttribute")) {
      attributes.add(call.arguments());
      List<Function<Play, Datum>> values = call.arguments().stream().map(code::value).toList();
      return play -> play.attributes = once(play.attributes, all(values, play));
    }
    Function<Play, Ternary> test =
        call.arguments().size() == 1
            ? code.test(call.arguments().get(0))
            : ExpressionCode.mistake();
    return play -> {
      Ternary truth = test.apply(play);
      switch (call.name()) {
        case "assume" -> {
          if (!Laws.sure(truth)) {
            throw Halt.rejected();
          }
        }
        case "qualified" -> play.qualified = play.qualified.and(truth);
        case "fairnessTarget" -> play.target = once(play.target, truth);
        case "trueLabel" -> play.label = once(play.label, truth);
        default -> throw Halt.mistake();
      }
    };
  }

  private static <T> T once(@Nullable T before, T value) {
    Halt.require(Ternary.of(before == null));
    return value;
  }

  Function<Play, Datum> value(Expression.Call call, ExpressionCode code) {
    String name = call.name();
    List<Expression> arguments = call.arguments();
    if (outline.functions().containsKey(name)) {
      Consumer<Play> invocation = invoke(call, code);
      return play -> {
        invocation.accept(play);
        if (play.result == null) {
          throw Halt.mistake();
        }
        return play.result;
      };
    }
    DoubleUnaryOperator quantile = supplied.get(name);
    if (quantile != null) {
      return play -> play.source().draw(quantile);
    }
    return switch (name) {
      case "min" -> extreme(call, Real::min, code);
      case "max" -> extreme(call, Real::max, code);
      case "exists", "forall" -> quantify(call, code);
      case "hole" -> arguments.isEmpty() ? ExpressionCode.mistake() : code.value(arguments.get(0));
      case "unknown" -> arguments.size() == 2 ? choose(call, code) : ExpressionCode.mistake();
      case "categorical", "step" ->
          arguments.size() == 1
              ? TableCode.of(name, arguments.get(0), code)
              : ExpressionCode.mistake();
      default -> numeric(name, arguments.stream().map(code::number).toList());
    };
  }

  /** One constant for this call, however often it runs: as often at a limit as between them. */
  private Function<Play, Datum> choose(Expression.Call call, ExpressionCode code) {
    hasUnknowns = true;
    int sixteenths = Math.max(0, Math.min(16, choices.nextInt(-7, 24)));
    Real part = Real.of(Rational.of(sixteenths, 16));
    Function<Play, Real> low = code.number(call.arguments().get(0));
    Function<Play, Real> high = code.number(call.arguments().get(1));
    return play -> low.apply(play).plus(part.times(high.apply(play).minus(low.apply(play))));
  }

  private static Function<Play, Datum> numeric(String name, List<Function<Play, Real>> arguments) {
    if (arguments.isEmpty() || arguments.size() > 2) {
      return ExpressionCode.mistake();
    }
    Function<Play, Real> first = arguments.get(0);
    if (arguments.size() == 2) {
      Function<Play, Real> second = arguments.get(1);
      return play -> Laws.draw(name, first.apply(play), second.apply(play), play.source());
    }
    UnaryOperator<Real> function = UNARY.get(name);
    return function != null
        ? play -> function.apply(first.apply(play))
        : play -> Laws.draw(name, first.apply(play), play.source());
  }

  /** The values of {@code min} or {@code max}, which may be written as one list. */
  static List<Expression> candidates(Expression.Call call) {
    List<Expression> given = call.arguments();
    return given.size() == 1 && given.get(0) instanceof Expression.Items list
        ? list.items()
        : given;
  }

  private static Function<Play, Datum> extreme(
      Expression.Call call, BinaryOperator<Real> better, ExpressionCode code) {
    List<Function<Play, Real>> values = candidates(call).stream().map(code::number).toList();
    if (values.size() < 2) {
      return ExpressionCode.mistake();
    }
    return play -> {
      Real best = values.get(0).apply(play);
      for (int i = 1; i < values.size(); i++) {
        best = better.apply(best, values.get(i).apply(play));
      }
      return best;
    };
  }

  private Function<Play, Datum> quantify(Expression.Call call, ExpressionCode code) {
    if (call.arguments().size() != 2
        || !(call.arguments().get(0) instanceof Expression.Name name)) {
      return ExpressionCode.mistake();
    }
    Places inner = code.places().with(List.of(name.name()));
    int slot = inner.slot(name.name());
    Function<Play, Ternary> body = new ExpressionCode(this, inner).test(call.arguments().get(1));
    if (call.name().equals("exists")) {
      return play -> Real.of(WitnessSearch.exists(slot, body, play));
    }
    Function<Play, Ternary> opposite = body.andThen(Ternary::not);
    return play -> Real.of(WitnessSearch.exists(slot, opposite, play).not());
  }

  /** Leaves the function's result in the run, or null where it gives none. */
  private Consumer<Play> invoke(Expression.Call call, ExpressionCode code) {
    Outline.Function function = Objects.requireNonNull(outline.functions().get(call.name()));
    List<Function<Play, Datum>> arguments = call.arguments().stream().map(code::value).toList();
    if (open.contains(call.name()) || arguments.size() != function.parameters().size()) {
      // Which of the calls in a circle is the mistake depends on where the run enters it.
      return play -> {
        throw Halt.doubt();
      };
    }
    Body body = body(call.name(), function);
    return play -> {
      List<Datum> values = all(arguments, play);
      for (int i = 0; i < body.slots.size(); i++) {
        play.slots[body.slots.get(i)] = i < values.size() ? values.get(i) : null;
      }
      if (body.code.apply(play) != StatementCode.Flow.RETURN) {
        play.result = null;
      }
    };
  }

  private Body body(String name, Outline.Function function) {
    Body body = bodies.get(name);
    if (body == null) {
      Set<String> names = new LinkedHashSet<>(function.parameters());
      names.addAll(function.locals());
      Places locals = globals.with(names);
      open.add(name);
      body =
          new Body(
              names.stream().map(locals::slot).toList(),
              new StatementCode(this, locals).block(function.body()));
      open.remove(name);
      bodies.put(name, body);
    }
    return body;
  }

  static <T> List<T> all(List<Function<Play, T>> codes, Play play) {
    List<T> values = new ArrayList<>(codes.size());
    for (Function<Play, T> code : codes) {
      values.add(code.apply(play));
    }
    return values;
  }
}
