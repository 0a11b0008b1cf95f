package io.evenhand.frontend.language;

import io.evenhand.api.InputException;
import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.language.syntax.Parser;
import io.evenhand.frontend.language.syntax.Statement;
import io.evenhand.frontend.text.Spelling;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.volume.draw.Distribution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Carries out calls. A name is looked up in the program, then the caller's, then the built-in. */
final class Calls {
  private static final List<String> BUILT_IN =
      List.of("abs", "min", "max", "sqrt", "exp", "log", "sigmoid", "tanh", "exists", "forall");

  private final Evaluator evaluator;
  private final SymbolicRun run;
  private final Map<String, Outline.Function> functions;
  private final Map<String, Distribution> supplied;
  private final Set<String> active = new HashSet<>();
  private final Draws draws;
  final Interpreter interpreter;
  final Marks marks;

  /** Whether the result of the innermost call is used. */
  private boolean resultNeeded;

  Calls(
      Evaluator evaluator,
      Map<String, Outline.Function> functions,
      Map<String, Distribution> supplied,
      int depth) {
    this.evaluator = evaluator;
    this.run = evaluator.run;
    this.functions = functions;
    this.supplied = supplied;
    this.draws = new Draws(evaluator, depth);
    this.interpreter = new Interpreter(evaluator, depth);
    this.marks = new Marks(evaluator);
  }

  /** A call that stands as a statement. */
  void perform(Expression.Call call) {
    Outline.Function function = functions.get(call.name());
    if (function != null) {
      run.meter.descend(call.start());
      invoke(function, call, false);
      run.meter.ascend();
    } else if (Marks.NAMES.contains(call.name())) {
      marks.mark(call);
    } else {
      evaluator.value(call);
      throw run.error(call, "the result of " + call.name() + " is not used; assign it to a name");
    }
  }

  Operand result(Expression.Call call) {
    Outline.Function function = functions.get(call.name());
    if (function != null) {
      Operand result = invoke(function, call, true);
      run.hazard(result.unset(), call.start(), withoutResult("'" + call.name() + "'"));
      return result.withUnsetFlag(Term.ZERO);
    }
    Distribution own = supplied.get(call.name());
    if (own != null) {
      requireArguments(call, 0, 0, "");
      return Operand.number(run.draw(run.assigning, own, call.start()));
    }
    return switch (call.name()) {
      case "abs" -> Operand.number(run.meter.built(evaluator.number(sole(call)).abs()));
      case "min", "max" -> Operand.number(extreme(call));
      case "sqrt" -> apply(Smooth.SQRT, call);
      case "exp" -> apply(Smooth.EXP, call);
      case "log" -> apply(Smooth.LOG, call);
      case "sigmoid" -> apply(Smooth.SIGMOID, call);
      case "tanh" -> apply(Smooth.TANH, call);
      case "unknown", "hole" -> Operand.number(run.parameters.read(call, evaluator));
      case "exists", "forall" -> {
        requireArguments(call, 2, 2, "name, condition");
        yield Operand.condition(QuantifierCalls.quantify(call, evaluator));
      }
      default -> {
        if (!Draws.NAMES.contains(call.name())) {
          throw unknown(call);
        }
        yield draws.draw(call);
      }
    };
  }

  boolean isDefinedByUser(String name) {
    return functions.containsKey(name) || supplied.containsKey(name);
  }

  /** The exit of a {@code return} without a value. */
  Operand nothing(Statement.Return exit) {
    if (resultNeeded) {
      run.hazard(Formula.TRUE, exit.start(), withoutResult("this function"));
    }
    return Operand.number(Term.ONE);
  }

  private static String withoutResult(String function) {
    return function + " can end without returning a value";
  }

  private Operand invoke(Outline.Function function, Expression.Call call, boolean needed) {
    List<String> parameters = function.parameters();
    requireArguments(call, parameters.size(), parameters.size(), String.join(", ", parameters));
    Scope locals = new Scope(function.locals());
    for (int i = 0; i < parameters.size(); i++) {
      locals.set(parameters.get(i), evaluator.value(call.arguments().get(i)));
    }
    if (!active.add(call.name())) {
      throw run.error(
          call, "'" + call.name() + "' calls itself, and recursion is not allowed; use a loop");
    }
    run.meter.unroll(1, call.start());
    Names.Frame caller = evaluator.names.frame;
    boolean outer = resultNeeded;
    evaluator.names.frame = new Names.Frame(locals);
    resultNeeded = needed;
    Operand result = interpreter.block(function.body());
    resultNeeded = outer;
    evaluator.names.frame = caller;
    active.remove(call.name());
    return result;
  }

  private Operand apply(Smooth function, Expression.Call call) {
    Expression argument = sole(call);
    return Operand.number(
        evaluator.arithmetic.apply(function, evaluator.number(argument), argument));
  }

  private Term extreme(Expression.Call call) {
    Term best = null;
    for (Expression argument : candidates(call)) {
      Term next = evaluator.number(argument);
      if (best != null) {
        next = run.meter.built(call.name().equals("max") ? best.max(next) : best.min(next));
      }
      best = next;
    }
    return Objects.requireNonNull(best);
  }

  /** The two or more arguments of {@code min} or {@code max}, which may be written as a list. */
  List<Expression> candidates(Expression.Call call) {
    List<Expression> given = call.arguments();
    List<Expression> all =
        given.size() == 1 && given.get(0) instanceof Expression.Items list ? list.items() : given;
    if (all.size() < 2) {
      throw run.error(call, call.name() + " takes two or more values");
    }
    return all;
  }

  Expression sole(Expression.Call call) {
    requireArguments(call, 1, 1, "x");
    return call.arguments().get(0);
  }

  void requireArguments(Expression.Call call, int least, int most, String parameters) {
    int given = call.arguments().size();
    if (given < least || given > most) {
      String count = least == most ? "" + most : least + " to " + most;
      String noun = most == 1 ? " argument" : " arguments";
      throw run.error(
          call, call.name() + "(" + parameters + ") takes " + count + noun + ", not " + given);
    }
  }

  private InputException unknown(Expression.Call call) {
    String name = call.name();
    if (Marks.NAMES.contains(name)) {
      return run.error(call, name + " has no result: it stands on a line of its own");
    }
    if (Parser.STAGES.contains(name)) {
      return run.error(call, name + " runs by itself, and cannot be called");
    }
    if (name.equals("Pr") || name.equals("range")) {
      return run.error(
          call, name.equals("Pr") ? "Pr takes square brackets" : "range stands only after 'for'");
    }
    List<String> known = new ArrayList<>(functions.keySet());
    known.addAll(new TreeSet<>(supplied.keySet()));
    known.addAll(Draws.NAMES);
    known.addAll(BUILT_IN);
    known.addAll(Parameters.NAMES);
    known.addAll(Marks.NAMES);
    return run.error(
        call, "there is no function or distribution '" + name + "'" + Spelling.hint(name, known));
  }
}
