package io.evenhand.solver.smtlib;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An S-expression and where it starts. It may be too deep to compare or print by recursion. */
record SExpression(Kind kind, String text, List<SExpression> items, int line, int column) {
  private static final int LONGEST_SHOWN = 40;

  enum Kind {
    LIST,
    SYMBOL,
    /** A symbol between bars, which is never a reserved word. The text leaves the bars out. */
    QUOTED,
    NUMBER,
    /** A keyword, a string or a bit vector. */
    OTHER
  }

  SmtLibException error(String reason) {
    return new SmtLibException(line, column, reason);
  }

  /** For a message. */
  String shown() {
    if (kind == Kind.LIST) {
      return "a list";
    }
    String cut = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return "'" + cut.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** The symbol that this must be. */
  String name() {
    if (kind != Kind.SYMBOL && kind != Kind.QUOTED) {
      throw error("expected a name, but found " + shown());
    }
    return text;
  }

  /** The items of the list that this must be. */
  List<SExpression> list(String form) {
    if (kind != Kind.LIST) {
      throw error("expected " + form + ", but found " + shown());
    }
    return items;
  }

  /** The items of the list of a fixed length that this must be. */
  List<SExpression> list(int length, String form) {
    if (list(form).size() != length) {
      throw error("expected " + form);
    }
    return items;
  }

  /** What follows a keyword among a list's items, or null. */
  @Nullable SExpression attribute(String keyword) {
    for (int i = 1; i < items.size() - 1; i++) {
      if (items.get(i).kind == Kind.OTHER && items.get(i).text.equals(keyword)) {
        return items.get(i + 1);
      }
    }
    return null;
  }

  /** As it was written, but on one line. */
  String written() {
    StringBuilder written = new StringBuilder();
    Deque<Iterator<SExpression>> open = new ArrayDeque<>(List.of(List.of(this).iterator()));
    for (boolean first = true; open.size() > 1 || open.element().hasNext(); ) {
      SExpression next = open.element().hasNext() ? open.element().next() : null;
      written.append(first || next == null ? "" : " ");
      first = next != null && next.kind == Kind.LIST;
      if (next == null) {
        written.append(')');
        open.pop();
      } else if (first) {
        written.append('(');
        open.push(next.items.iterator());
      } else {
        written.append(next.kind == Kind.QUOTED ? "|" + next.text + "|" : next.text);
      }
    }
    return written.toString();
  }

  /** The word that a list starts with, or the empty string. */
  String head() {
    return !items.isEmpty() && items.get(0).kind == Kind.SYMBOL ? items.get(0).text : "";
  }
}
