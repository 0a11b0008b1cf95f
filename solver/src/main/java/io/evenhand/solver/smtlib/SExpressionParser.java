package io.evenhand.solver.smtlib;

import io.evenhand.solver.smtlib.SExpression.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Splits a script into S-expressions, without recursion. */
final class SExpressionParser {
  private static final String PUNCTUATION = "~!@$%^&*_-+=<>.?/";
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final String text;
  private final Limits limits;
  private int position;
  private int line = 1;
  private int lineStart;

  SExpressionParser(String text, Limits limits) {
    this.text = text;
    this.limits = limits;
    if (text.length() > Limits.CHARACTERS) {
      throw error("the script is longer than the limit of " + Limits.CHARACTERS + " characters");
    }
    if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
      position = 1;
      lineStart = 1;
    }
  }

  /** Whether a character may be part of a symbol that is not quoted. */
  static boolean isSymbolPart(int c) {
    return (c < 128 && Character.isLetterOrDigit(c)) || PUNCTUATION.indexOf(c) >= 0;
  }

  /** Whether a word is digits with at most one point among them, perhaps after a minus sign. */
  static boolean isNumber(String word) {
    int start = word.startsWith("-") ? 1 : 0;
    int point = word.indexOf('.');
    boolean digits = word.length() > start && point != start;
    for (int i = start; digits && i < word.length(); i++) {
      digits = i == point || (word.charAt(i) >= '0' && word.charAt(i) <= '9');
    }
    return digits;
  }

  /** The commands up to the end, or to {@code exit}. Each is a list with something in it. */
  List<SExpression> commands() {
    List<SExpression> commands = new ArrayList<>();
    for (SExpression next = next(); next != null && !next.head().equals("exit"); next = next()) {
      if (next.list("a command in parentheses").isEmpty()) {
        throw next.error("expected a command, but found ()");
      }
      commands.add(next);
    }
    return commands;
  }

  /** The next whole expression, or null at the end. */
  private @Nullable SExpression next() {
    Deque<SExpression> open = new ArrayDeque<>();
    while (skipBlanks()) {
      SExpression done;
      if (text.charAt(position) == '(') {
        if (open.size() == Limits.NESTING) {
          throw error("parentheses nest deeper than the limit of " + Limits.NESTING);
        }
        open.push(new SExpression(Kind.LIST, "", new ArrayList<>(2), line, column()));
        position++;
        continue;
      } else if (text.charAt(position) == ')') {
        if (open.isEmpty()) {
          throw error("this ')' closes nothing");
        }
        position++;
        done = open.pop();
      } else {
        done = token();
      }
      limits.countParsed(done);
      if (open.isEmpty()) {
        return done;
      }
      open.element().items().add(done);
    }
    if (!open.isEmpty()) {
      throw open.element().error("this '(' is never closed");
    }
    return null;
  }

  /** Passes white space and comments, and says whether any text is left. */
  private boolean skipBlanks() {
    for (boolean comment = false; position < text.length(); advance()) {
      char c = text.charAt(position);
      comment = c == ';' || (comment && c != '\n' && c != '\r');
      if (!comment && !Character.isWhitespace(c)) {
        return true;
      }
    }
    return false;
  }

  private void advance() {
    char c = text.charAt(position++);
    if (c == '\n' || (c == '\r' && !text.startsWith("\n", position))) {
      line++;
      lineStart = position;
    }
  }

  private SExpression token() {
    char first = text.charAt(position);
    if (first == '|' || first == '"') {
      return delimited(first);
    }
    int start = position;
    int column = column();
    boolean marked = first == ':' || first == '#';
    position += marked ? 1 : 0;
    while (position < text.length() && isSymbolPart(text.charAt(position))) {
      position++;
    }
    if (position == start) {
      throw error(
          String.format(Locale.ROOT, "unexpected character U+%04X", text.codePointAt(start)));
    }
    String word = text.substring(start, position);
    Kind kind = marked ? Kind.OTHER : isNumber(word) ? Kind.NUMBER : Kind.SYMBOL;
    SExpression token = new SExpression(kind, word, List.of(), line, column);
    if (kind == Kind.SYMBOL && Character.isDigit(first)) {
      throw token.error(token.shown() + " is not a number: write one as 3, 0.25 or (/ 1 4)");
    }
    return token;
  }

  /** A quoted symbol or a string. A doubled quote reads as two strings. */
  private SExpression delimited(char mark) {
    int end = text.indexOf(mark, position + 1);
    if (end < 0) {
      throw error("this " + mark + " is never closed");
    }
    String inside = text.substring(position + 1, end);
    if (mark == '|' && inside.contains("\\")) {
      throw error("a quoted name may not hold a backslash");
    }
    SExpression token =
        mark == '|'
            ? new SExpression(Kind.QUOTED, inside, List.of(), line, column())
            : new SExpression(Kind.OTHER, mark + inside + mark, List.of(), line, column());
    while (position <= end) {
      advance();
    }
    return token;
  }

  private int column() {
    return position - lineStart + 1;
  }

  private SmtLibException error(String reason) {
    return new SmtLibException(line, column(), reason);
  }
}
