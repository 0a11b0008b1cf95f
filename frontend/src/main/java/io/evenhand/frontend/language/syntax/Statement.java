package io.evenhand.frontend.language.syntax;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement that does something when it runs. */
public sealed interface Statement {
  /** {@code =} or {@code ~}; {@code x += 1} is {@code x = x + 1}. */
  record Assign(String name, Expression value) implements Statement {}

  /** A call whose result is not used. */
  record Perform(Expression.Call call) implements Statement {}

  /** {@code if}, {@code elif} and {@code else}, with one more block than conditions. */
  record If(List<Expression> conditions, List<List<Statement>> blocks) implements Statement {}

  /** {@code for name in range(...)}. */
  record For(String name, Expression.Call range, List<Statement> body) implements Statement {}

  /** {@code while condition}. */
  record While(Expression condition, List<Statement> body) implements Statement {}

  /** A break, or else a continue, inside a loop of the same function. */
  record Jump(int start, boolean breaks) implements Statement {}

  /** {@code return}, in a function other than {@code popModel} and {@code F}. */
  record Return(int start, @Nullable Expression value) implements Statement {}

  /** The blocks directly inside it. */
  default List<List<Statement>> blocks() {
    if (this instanceof For loop) {
      return List.of(loop.body());
    }
    return this instanceof While loop ? List.of(loop.body()) : List.of();
  }

  /** Its own expressions, without those of its blocks. */
  default List<Expression> expressions() {
    if (this instanceof Assign assign) {
      return List.of(assign.value());
    } else if (this instanceof Perform perform) {
      return List.of(perform.call());
    } else if (this instanceof If branches) {
      return branches.conditions();
    } else if (this instanceof For loop) {
      return List.of(loop.range());
    } else if (this instanceof While loop) {
      return List.of(loop.condition());
    }
    return this instanceof Return exit && exit.value() != null ? List.of(exit.value()) : List.of();
  }

  /** Its expressions, and those of all the statements inside it. */
  default List<Expression> allExpressions() {
    List<Expression> all = new ArrayList<>(expressions());
    blocks().forEach(block -> block.forEach(inner -> all.addAll(inner.allExpressions())));
    return all;
  }

  /** The names that a block assigns, in its branches and loops too. */
  static Set<String> assignedIn(List<Statement> block) {
    Set<String> names = new LinkedHashSet<>();
    for (Statement statement : block) {
      if (statement instanceof Assign assign) {
        names.add(assign.name());
      } else if (statement instanceof For loop) {
        names.add(loop.name());
      }
      statement.blocks().forEach(inner -> names.addAll(assignedIn(inner)));
    }
    return names;
  }
}
