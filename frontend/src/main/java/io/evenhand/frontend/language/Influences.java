package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.language.syntax.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the rounds that are not unrolled yet may change, by the text alone. Unrolled terms cannot
 * tell this, since a branch that only later rounds take is missing from them.
 *
 * <p>A variable depends on what its assignments and the conditions around them mention, and a
 * function on all that its body mentions. An assignment at the top level starts a variable afresh.
 */
final class Influences {
  /** Stands for a {@code while} loop, or a Poisson count, that was left unfinished. */
  private static final String UNFINISHED = "#unfinished";

  /** Stands for a value that is a number or a string. */
  private static final String NO_CONDITION = "#value";

  private static final String GROUPS = "#groups";
  private static final String MARKS = "#marks";

  /** Stands for what every question feels: an assumption, and whether some loop ends. */
  private static final String EFFECTS = "#effects";

  private final Outline outline;
  private final Set<Integer> abandoned;
  private final LoweringMeter meter;

  /** What each thing depends on. */
  private final Map<String, Set<String>> sources = new HashMap<>();

  /** Whose value each thing may have. */
  private final Map<String, Set<String>> copies = new HashMap<>();

  private final Map<String, Integer> versions = new HashMap<>();

  private final Map<String, Boolean> active = new HashMap<>();

  /** The function that is being read. */
  private @Nullable String function;

  private int blocks;

  /**
   * @param abandoned where each unfinished loop's condition, or Poisson call, starts
   */
  Influences(Outline outline, Set<Integer> abandoned, LoweringMeter meter) {
    this.outline = outline;
    this.abandoned = abandoned;
    this.meter = meter;
    if (!abandoned.isEmpty()) {
      read(outline.main(), null, null);
      for (Map.Entry<String, Outline.Function> entry : outline.functions().entrySet()) {
        function = entry.getKey();
        read(entry.getValue().body(), null, null);
      }
      function = null;
    }
  }

  /**
   * Whether further unrolling might give a sensitive attribute a value that it has not had.
   *
   * @param conditions whether each has only been a condition so far
   */
  boolean mayAddGroups(boolean conditions) {
    return reaches(sources, Set.of(GROUPS), UNFINISHED)
        && (!conditions || reaches(copies, Set.of(GROUPS), NO_CONDITION));
  }

  /** Whether it might change a fairness mark. */
  boolean mayChangeMarks() {
    return reaches(sources, Set.of(MARKS), UNFINISHED);
  }

  /**
   * Whether it might change an assumption, or which loops run and on what. The variables that an
   * unfinished loop assigns are left out, since it is to end whatever they are.
   */
  boolean mayHaveEffects() {
    return reaches(sources, Set.of(EFFECTS), UNFINISHED);
  }

  /** Whether it might change an expression that is read when the program has ended. */
  boolean mayChange(Expression expression) {
    if (abandoned.isEmpty()) {
      return false;
    }
    Set<String> mentioned = new HashSet<>();
    mention(expression, mentioned);
    return reaches(sources, mentioned, UNFINISHED);
  }

  private boolean reaches(Map<String, Set<String>> graph, Set<String> from, String to) {
    Set<String> reached = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(from);
    while (!open.isEmpty()) {
      meter.count(1);
      String name = open.pop();
      if (reached.add(name)) {
        open.addAll(graph.getOrDefault(name, Set.of()));
      }
    }
    return reached.contains(to);
  }

  private static Set<String> of(Map<String, Set<String>> graph, String name) {
    return graph.computeIfAbsent(name, added -> new HashSet<>());
  }

  /**
   * @param guard stands for the conditions around the block, if there are any
   * @param loop the guard of the innermost loop around it
   */
  private void read(List<Statement> block, @Nullable String guard, @Nullable String loop) {
    for (Statement statement : block) {
      Set<String> mentioned = new HashSet<>(guard == null ? Set.of() : Set.of(guard));
      noteEffects(statement, guard);
      if (statement instanceof Statement.Assign assign) {
        Set<String> values = new HashSet<>();
        mention(assign.value(), mentioned);
        copy(assign.value(), values);
        if (guard == null && function == null) {
          versions.merge(assign.name(), 1, Integer::sum);
        }
        assign(assign.name(), mentioned, values);
      } else if (statement instanceof Statement.Perform perform) {
        mention(perform.call(), mentioned);
        if (perform.call().name().equals(Marks.SENSITIVE)) {
          // In a function, it depends on the callers too, which are not followed.
          of(sources, GROUPS).addAll(function == null ? mentioned : Set.of(UNFINISHED));
          perform.call().arguments().forEach(argument -> copy(argument, of(copies, GROUPS)));
        }
      } else if (statement instanceof Statement.If branches) {
        branches.conditions().forEach(condition -> mention(condition, mentioned));
        String inner = guard(mentioned);
        branches.blocks().forEach(nested -> read(nested, inner, loop));
      } else if (statement instanceof Statement.For count) {
        mention(count.range(), mentioned);
        String inner = guard(mentioned);
        assign(count.name(), Set.of(inner), Set.of(NO_CONDITION));
        read(count.body(), inner, inner);
      } else if (statement instanceof Statement.While repeat) {
        mention(repeat.condition(), mentioned);
        if (abandoned.contains(repeat.condition().start())) {
          mentioned.add(UNFINISHED);
        }
        String inner = guard(mentioned);
        read(repeat.body(), inner, inner);
      } else if (statement instanceof Statement.Return exit) {
        if (exit.value() != null) {
          mention(exit.value(), mentioned);
          copy(exit.value(), of(copies, function + "()"));
        }
      } else if (loop != null) {
        // A jump decides what else of its loop runs.
        of(sources, loop).addAll(mentioned);
      }
      if (function != null) {
        of(sources, function + "()").addAll(mentioned);
      }
    }
  }

  private void noteEffects(Statement statement, @Nullable String guard) {
    Set<String> mentioned = new HashSet<>(guard == null ? Set.of() : Set.of(guard));
    String sink = EFFECTS;
    if (statement instanceof Statement.While repeat) {
      Set<String> read = new HashSet<>();
      statement.allExpressions().forEach(expression -> mention(expression, read));
      if (abandoned.contains(repeat.condition().start())) {
        Statement.assignedIn(repeat.body()).forEach(name -> read.remove(variable(name)));
      }
      mentioned.addAll(read);
    } else if (statement instanceof Statement.Perform perform) {
      String name = perform.call().name();
      boolean marks = Marks.NAMES.contains(name) && !outline.functions().containsKey(name);
      sink = marks && !name.equals(Marks.ASSUME) ? MARKS : EFFECTS;
      mention(perform.call(), mentioned);
    } else if (statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.Call call
        && isActive(call.name())) {
      call.arguments().forEach(argument -> mention(argument, mentioned));
    } else if (statement.expressions().stream().anyMatch(this::callsActive)) {
      statement.expressions().forEach(expression -> mention(expression, mentioned));
    } else if (!(statement instanceof Statement.Return && function != null && isActive(function))) {
      return;
    }
    of(sources, sink).addAll(mentioned);
  }

  /**
   * Whether a function has a {@code while} loop, a mark or an assumption, or calls one that has.
   */
  private boolean isActive(String name) {
    Outline.Function called = outline.functions().get(name);
    if (called != null && !active.containsKey(name)) {
      active.put(name, true);
      active.put(name, called.body().stream().anyMatch(this::isActive));
    }
    return active.getOrDefault(name, false);
  }

  private boolean isActive(Statement statement) {
    return statement instanceof Statement.While
        || statement instanceof Statement.Perform
        || statement.expressions().stream().anyMatch(this::callsActive)
        || statement.blocks().stream().flatMap(List::stream).anyMatch(this::isActive);
  }

  /** Whether an expression calls such a function. */
  boolean callsActive(Expression expression) {
    return (expression instanceof Expression.Call call && isActive(call.name()))
        || expression.children().stream().anyMatch(this::callsActive);
  }

  private String guard(Set<String> mentioned) {
    String name = "#" + blocks++;
    of(sources, name).addAll(mentioned);
    return name;
  }

  private void assign(String name, Set<String> mentioned, Set<String> values) {
    String variable = variable(name);
    of(sources, variable).addAll(mentioned);
    of(copies, variable).addAll(values);
    if (function == null) {
      of(sources, name).add(variable);
      of(copies, name).add(variable);
    }
  }

  /** A function may read a variable of the program at any time, which its bare name stands for. */
  private String variable(String name) {
    Outline.Function own = function == null ? null : outline.functions().get(function);
    if (own == null) {
      return name + "#" + versions.getOrDefault(name, 0);
    }
    return own.locals().contains(name) ? function + "#." + name : name;
  }

  private void mention(Expression expression, Set<String> names) {
    meter.count(1);
    if (expression instanceof Expression.Name name) {
      names.add(name.other() ? name.name() : variable(name.name()));
    } else if (expression instanceof Expression.Call call) {
      // A loop's condition may start with a call of anything else.
      boolean counting = call.name().equals("poisson") && abandoned.contains(call.start());
      names.add(call.name() + "()");
      if (counting) {
        names.add(UNFINISHED);
      }
      Outline.Function called = outline.functions().get(call.name());
      List<String> parameters = called == null ? List.of() : called.parameters();
      for (int i = 0; i < Math.min(parameters.size(), call.arguments().size()); i++) {
        copy(call.arguments().get(i), of(copies, call.name() + "#." + parameters.get(i)));
      }
    }
    for (Expression child : expression.children()) {
      mention(child, names);
    }
  }

  private void copy(Expression expression, Set<String> values) {
    if (expression instanceof Expression.Name name) {
      values.add(variable(name.name()));
    } else if (expression instanceof Expression.Conditional conditional) {
      conditional.results().forEach(result -> copy(result, values));
    } else if (expression instanceof Expression.Call call) {
      if (outline.functions().containsKey(call.name())) {
        values.add(call.name() + "()");
      } else if (!call.name().equals("exists") && !call.name().equals("forall")) {
        values.add(NO_CONDITION);
      }
    } else if (!Evaluator.isCondition(expression)) {
      values.add(NO_CONDITION);
    }
  }
}
