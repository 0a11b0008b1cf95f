package io.evenhand.solver.smtlib;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Solution;
import io.evenhand.solver.smtlib.SmtScript.Assertion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out a script's commands one by one, and responds. */
final class SmtSession {
  /** The steps for showing that a core can do without one of its members. */
  private static final long CORE_STEPS = 100_000;

  private final Solution.Finder solver;
  private final Consumer<String> responses;
  private final Budget budget;
  private final Limits limits;
  private final Quotients quotients = new Quotients(true);
  private SmtScript script;
  private SessionOptions options = new SessionOptions();

  /** What the latest check found, while it still stands: a model, or the assumptions that fail. */
  private @Nullable Interpretation model;

  private @Nullable List<Assertion> refuted;
  private String latestUnknown = "";
  private @Nullable String firstUnknown;

  SmtSession(Solution.Finder solver, Consumer<String> responses, Budget budget) {
    this.solver = solver;
    this.responses = responses;
    this.budget = budget;
    this.limits = new Limits(budget);
    this.script = new SmtScript(limits, quotients, true);
  }

  /** The reason for the first {@code unknown}, if any. */
  Optional<String> run(String text) {
    boolean ended = false;
    // Splitting the text is quick, and without it no check could be answered with unknown.
    Limits sizes = new Limits(Budget.unlimited());
    for (SExpression command : new SExpressionParser(text, sizes).commands()) {
      String response = null;
      try {
        response = ended ? null : respond(command);
      } catch (Budget.ExhaustedException e) {
        // An assertion may be missing from now on, so nothing more can be answered.
        ended = true;
        unknown(reason(e));
      } catch (IllegalArgumentException e) {
        throw e instanceof SmtLibException ? e : command.error(String.valueOf(e.getMessage()));
      }
      if (ended && command.head().startsWith("check-sat")) {
        response = "unknown";
      } else if (ended && command.head().matches("get-.*|eval")) {
        response = error(command, latestUnknown);
      }
      if (response != null || (!ended && options.isOn(":print-success"))) {
        responses.accept(response == null ? "success" : response);
      }
    }
    return Optional.ofNullable(firstUnknown);
  }

  private @Nullable String respond(SExpression command) {
    return switch (command.head()) {
      case "check-sat", "check-sat-assuming", "check-sat-using" -> check(command);
      case "get-model" -> ofModel(command, text -> text.definitions(script.declared));
      case "get-value" -> {
        List<SExpression> terms =
            command.list(2, "(get-value (term ...))").get(1).list("(term ...)");
        yield ofModel(command, text -> values(terms.stream(), text));
      }
      case "get-assignment" -> ofModel(command, text -> values(names(script.assertions), text));
      case "eval" -> {
        Application.requireCount(command, 1, Integer.MAX_VALUE);
        yield ofModel(command, text -> text.value(script.value(command.items().get(1))));
      }
      case "get-unsat-core", "get-unsat-assumptions" -> core(command);
      case "get-assertions" -> list(script.assertions.stream().map(Assertion::term), "\n ");
      case "get-option" -> options.get(command.list(2, "(get-option :keyword)").get(1).text());
      case "get-info" -> info(command.list(2, "(get-info :keyword)").get(1).text());
      case "echo" -> echo(command);
      default -> {
        change(command);
        yield null;
      }
    };
  }

  private void change(SExpression command) {
    String word = command.head();
    if (word.matches("assert|push|pop|reset.*")) {
      model = null;
      refuted = null;
    }
    switch (word) {
      case "set-logic", "set-info" -> {}
      case "set-option" -> options.set(command);
      case "push", "pop" -> {
        int count = scopes(command);
        for (int i = 0; i < count; i++) {
          if (word.equals("push")) {
            script.push();
          } else {
            script.pop();
          }
        }
      }
      case "reset" -> {
        script = new SmtScript(limits, quotients, true);
        options = new SessionOptions();
      }
      case "reset-assertions" -> {
        while (script.depth() > 0) {
          script.pop();
        }
        script.assertions.clear();
      }
      default -> script.carryOut(command);
    }
    script.global = options.isOn(":global-declarations") || options.isOn(":global-decls");
  }

  private int scopes(SExpression command) {
    List<SExpression> items = command.items();
    String count = items.size() == 1 ? "1" : command.list(2, "a number of scopes").get(1).text();
    if (!count.matches("\\d{1,6}")) {
      throw items.get(1).error("expected a number of scopes, but found " + items.get(1).shown());
    }
    if (command.head().equals("pop") && Integer.parseInt(count) > script.depth()) {
      throw command.error(
          "cannot pop " + count + ": the number of open scopes is " + script.depth());
    }
    limits.countParts(Integer.parseInt(count), command);
    return Integer.parseInt(count);
  }

  private String check(SExpression command) {
    List<SExpression> items = command.items();
    List<SExpression> assumed =
        switch (command.head()) {
          case "check-sat" -> items.subList(1, items.size());
          case "check-sat-using" -> List.of();
          default -> command.list(2, "(check-sat-assuming (term ...))").get(1).list("(term ...)");
        };
    List<Assertion> assumptions = assumed.stream().map(script::assertion).toList();
    model = null;
    refuted = null;
    try {
      model = solve(script.assertions, assumptions, options.forCheck(budget)).orElse(null);
    } catch (Budget.ExhaustedException e) {
      return unknown(reason(e));
    } catch (Interpretation.IncompleteException e) {
      return unknown(String.valueOf(e.getMessage()));
    }
    refuted = model == null ? assumptions : null;
    return model == null ? "unsat" : "sat";
  }

  private Optional<Interpretation> solve(List<Assertion> some, List<Assertion> more, Budget share) {
    List<Formula> all =
        Stream.concat(some.stream(), more.stream()).map(Assertion::formula).toList();
    return Interpretation.find(Formula.all(all), quotients, solver, share);
  }

  private String unknown(String reason) {
    latestUnknown = reason;
    firstUnknown = firstUnknown == null ? reason : firstUnknown;
    return "unknown";
  }

  private static String reason(Budget.ExhaustedException ended) {
    return switch (ended.limit()) {
      case TIME -> "timeout";
      case MEMORY -> "memout";
      case STEPS -> "resource limit";
      case CANCELLED -> "canceled";
    };
  }

  /** Scripts ask for a model or a core whatever the answer was, so lacking one ends nothing. */
  private String ofModel(SExpression command, Function<ModelText, String> question) {
    return model == null
        ? error(command, "model is not available")
        : question.apply(new ModelText(model, options.places(), budget));
  }

  private String values(Stream<SExpression> terms, ModelText text) {
    return terms
        .map(term -> "(" + term.written() + " " + text.value(script.value(term)) + ")")
        .collect(Collectors.joining("\n ", "(", ")"));
  }

  /** Drops each named assertion or assumption in turn, if the rest are quickly refuted. */
  private String core(SExpression command) {
    if (refuted == null) {
      return error(command, "unsat core is not available");
    }
    boolean named = command.head().equals("get-unsat-core");
    List<Assertion> kept = new ArrayList<>();
    List<Assertion> core = new ArrayList<>();
    script.assertions.forEach(each -> (named && name(each) != null ? core : kept).add(each));
    int assumptions = core.size();
    core.addAll(refuted);
    for (int i = core.size() - 1; i >= 0; i--) {
      Assertion member = core.remove(i);
      if (!isQuicklyRefuted(kept, core)) {
        core.add(i, member);
      } else if (i < assumptions) {
        assumptions--;
      }
    }
    Stream<SExpression> assumed = core.stream().skip(assumptions).map(Assertion::term);
    return list(Stream.concat(names(core.subList(0, assumptions)), assumed), " ");
  }

  private boolean isQuicklyRefuted(List<Assertion> some, List<Assertion> more) {
    try {
      return solve(some, more, budget.withSteps(CORE_STEPS)).isEmpty();
    } catch (Budget.ExhaustedException | Interpretation.IncompleteException undecided) {
      return false;
    }
  }

  private static @Nullable SExpression name(Assertion assertion) {
    return assertion.term().head().equals("!") ? assertion.term().attribute(":named") : null;
  }

  private static Stream<SExpression> names(List<Assertion> assertions) {
    return assertions.stream().flatMap(assertion -> Stream.ofNullable(name(assertion)));
  }

  private static String list(Stream<SExpression> items, String between) {
    return items.map(SExpression::written).collect(Collectors.joining(between, "(", ")"));
  }

  private String info(String keyword) {
    return switch (keyword) {
      case ":name" -> "(:name \"Evenhand\")";
      case ":error-behavior" -> "(:error-behavior immediate-exit)";
      case ":reason-unknown" -> "(:reason-unknown \"" + latestUnknown + "\")";
      case ":assertion-stack-levels" -> "(:assertion-stack-levels " + script.depth() + ")";
      case ":all-statistics" -> "(:steps " + budget.spent() + ")";
      default -> "unsupported";
    };
  }

  /** A string with a doubled quote in it has been read as two. */
  private static String echo(SExpression command) {
    Application.requireCount(command, 1, Integer.MAX_VALUE);
    List<String> pieces = new ArrayList<>();
    for (SExpression item : command.items().subList(1, command.items().size())) {
      if (item.kind() != SExpression.Kind.OTHER || !item.text().startsWith("\"")) {
        throw item.error("expected a string, but found " + item.shown());
      }
      pieces.add(item.text().substring(1, item.text().length() - 1));
    }
    return String.join("\"", pieces);
  }

  private static String error(SExpression command, String reason) {
    return "(error \"line "
        + command.line()
        + " column "
        + command.column()
        + ": "
        + reason
        + "\")";
  }
}
