package io.evenhand.fuzz;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.language.syntax.Parser;
import io.evenhand.frontend.language.syntax.Source;
import io.evenhand.frontend.language.syntax.Statement;
import io.evenhand.solver.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Makes a program smaller for as long as it keeps a property: by lines, then by expressions. */
final class Shrinker {
  private static final int MOST_TRIES = 1_500;

  private Shrinker() {}

  static String shrink(String text, Predicate<String> keeps) {
    int tries = 0;
    for (boolean shrunk = true; shrunk; ) {
      shrunk = false;
      List<String> smaller = smaller(text);
      for (int i = 0; i < smaller.size() && tries < MOST_TRIES; tries++) {
        if (keeps.test(smaller.get(i))) {
          text = smaller.get(i);
          smaller = smaller(text);
          shrunk = true;
        } else {
          i++;
        }
      }
    }
    return text;
  }

  private static List<String> smaller(String text) {
    List<String> smaller = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int i = lines.size() - 1; i >= 0; i--) {
      int end = i + 1;
      while (end < lines.size() && indent(lines.get(end)) > indent(lines.get(i))) {
        end++;
      }
      List<String> rest = new ArrayList<>(lines);
      rest.subList(i, end).clear();
      smaller.add(String.join("\n", rest) + "\n");
    }
    Outline outline = Parser.program(new Source("fuzz.fr", text), Budget.unlimited());
    Deque<Expression> open = new ArrayDeque<>();
    outline.claims().forEach(claim -> open.add(claim.expression()));
    collect(outline.main(), open);
    outline.functions().values().forEach(function -> collect(function.body(), open));
    while (!open.isEmpty()) {
      Expression whole = open.remove();
      open.addAll(whole.children());
      for (String part : replacements(whole, text)) {
        smaller.add(text.substring(0, whole.start()) + part + text.substring(whole.end()));
      }
    }
    smaller.removeIf(other -> other.length() >= text.length());
    return smaller;
  }

  private static List<String> replacements(Expression whole, String text) {
    List<String> parts = new ArrayList<>(List.of("0", "1"));
    List<Expression> children = whole.children();
    for (int i = 0; i < children.size(); i++) {
      Expression child = children.get(i);
      parts.add("(" + text.substring(child.start(), child.end()) + ")");
      if (i > 0 && children.size() > 2) {
        parts.add(
            text.substring(whole.start(), children.get(i - 1).end())
                + text.substring(child.end(), whole.end()));
      }
    }
    return parts;
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }

  private static void collect(List<Statement> statements, Deque<Expression> found) {
    for (Statement statement : statements) {
      if (statement instanceof Statement.Assign assign) {
        found.add(assign.value());
      } else if (statement instanceof Statement.Perform perform) {
        found.addAll(perform.call().arguments());
      } else if (statement instanceof Statement.If branches) {
        found.addAll(branches.conditions());
        branches.blocks().forEach(block -> collect(block, found));
      } else if (statement instanceof Statement.For loop) {
        collect(loop.body(), found);
      } else if (statement instanceof Statement.While loop) {
        found.add(loop.condition());
        collect(loop.body(), found);
      }
    }
  }
}
