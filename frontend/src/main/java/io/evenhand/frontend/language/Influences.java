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

  private final Outline outline;
  private final Set<Integer> abandoned;
  private final LoweringMeter meter;

  /** What each thing depends on. */
  private final Map<String, Set<String>> sources = new HashMap<>();

  /** Whose value each thing may have. */
  private final Map<String, Set<String>> copies = new HashMap<>();

  private final Map<String, Integer> versions = new HashMap<>();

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
      names.add(abandoned.contains(call.start()) ? UNFINISHED : call.name() + "()");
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
