package io.evenhand.frontend.language.syntax;

import io.evenhand.api.InputException;
import io.evenhand.frontend.text.Room;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;

/**
 * The tokens of a text, one at a time. A line goes on inside brackets, after a backslash, and where
 * the next one starts with a binary operator. Otherwise it ends in a {@link Token#NEWLINE}.
 */
final class Lexer {
  private static final int TAB = 8;

  /** The least memory that the syntax takes for a token, with room for the collector to work. */
  private static final int BYTES_PER_TOKEN = 40;

  private static final int TOKENS_PER_POLL = 256;

  final Source source;
  private final Budget budget;
  private long tokens;
  private final String text;
  private final Scanner scanner;
  private Token token = Token.NEWLINE;
  private int start;
  private int end;
  private int previousEnd;
  private int indent;
  private int brackets;
  private int nesting;

  /** The first token of the next line, which had to be read to know that this line has ended. */
  private Token ahead = Token.END;

  private int aheadStart;

  Lexer(Source source) {
    this(source, Budget.unlimited());
  }

  Lexer(Source source, Budget budget) {
    this.budget = budget;
    this.source = source;
    this.text = source.text();
    this.scanner = new Scanner(source);
    skipBlanks();
    indent = indentAt(scanner.at);
    readAhead();
    next();
  }

  /**
   * Refuses a text whose syntax could not fit in memory. Counting keeps nothing, so it is far
   * quicker than parsing until the collector gives up.
   */
  static void requireRoom(Source source, Budget budget) {
    long most = budget.memory() / BYTES_PER_TOKEN;
    if (source.text().length() > most) {
      for (Lexer lexer = new Lexer(source, budget); !lexer.at(Token.END); lexer.next()) {
        if (lexer.tokens > most) {
          throw Room.outOfMemory(source.name(), new Budget.ExhaustedException(Budget.Limit.MEMORY));
        }
      }
    }
  }

  Token token() {
    return token;
  }

  boolean at(Token kind) {
    return token == kind;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** Where the token before this one ended. */
  int previousEnd() {
    return previousEnd;
  }

  /** The width before the current line's first token; at a line's end, that of the next line. */
  int indent() {
    return indent;
  }

  /** The text of the current name or string. */
  String word() {
    return scanner.word;
  }

  Rational number() {
    return scanner.number;
  }

  void next() {
    previousEnd = end;
    if (token != Token.NEWLINE && token != Token.END) {
      boolean lineEnded = skipBlanks();
      readAhead();
      if (ahead == Token.END || (lineEnded && brackets <= 0 && !ahead.continuesLine())) {
        token = Token.NEWLINE;
        start = end;
        indent = ahead == Token.END ? -1 : indentAt(aheadStart);
        return;
      }
    }
    token = ahead;
    start = token == Token.END ? end : aheadStart;
    end = token == Token.END ? end : scanner.at;
    switch (token) {
      case OPEN, OPEN_LIST, OPEN_TABLE -> brackets++;
      case CLOSE, CLOSE_LIST, CLOSE_TABLE -> brackets--;
      default -> {}
    }
  }

  private void readAhead() {
    if (++tokens % TOKENS_PER_POLL == 0) {
      budget.spend(0);
    }
    aheadStart = scanner.at;
    ahead = scanner.at < text.length() ? scanner.token() : Token.END;
  }

  /** Skips spaces and comments, and says whether a line ended among them. */
  private boolean skipBlanks() {
    boolean lineEnded = false;
    while (scanner.at < text.length()) {
      char c = scanner.peek(0);
      if (c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == '\u00A0') {
        lineEnded |= c == '\n';
        scanner.at++;
      } else if (c == '\\' && scanner.peek(1) == '\n') {
        scanner.at += 2;
      } else if (c == '#' || (c == '/' && scanner.peek(1) == '/')) {
        int found = text.indexOf('\n', scanner.at);
        int lineEnd = found < 0 ? text.length() : found;
        if (c == '/' && !lineEnded) {
          refuseFloorDivision(lineEnd);
        }
        scanner.at = lineEnd;
      } else {
        break;
      }
    }
    return lineEnded;
  }

  /** Someone who writes {@code age // 10} means Python's operator, and must not lose it unseen. */
  private void refuseFloorDivision(int lineEnd) {
    String rest = text.substring(scanner.at + 2, lineEnd).strip();
    boolean divides =
        (token == Token.NAME || token == Token.NUMBER || token == Token.CLOSE)
            && !rest.isEmpty()
            && Scanner.isDigit(rest.charAt(0));
    // "10" and "10 * 10" are arithmetic, but "10 years" and "1 = yes" are remarks.
    int after = 0;
    while (divides && after < rest.length() && "0123456789._ ".indexOf(rest.charAt(after)) >= 0) {
      after++;
    }
    if (divides && (after == rest.length() || "#*".indexOf(rest.charAt(after)) >= 0)) {
      throw source.error(
          scanner.at, "'//' starts a comment, and does not divide; write '/' or '#' here");
    }
  }

  private int indentAt(int first) {
    int width = 0;
    for (int i = text.lastIndexOf('\n', first - 1) + 1; i < Math.min(first, text.length()); i++) {
      char c = text.charAt(i);
      width = c == '\t' ? (width / TAB + 1) * TAB : c == '\f' ? 0 : width + 1;
    }
    return width;
  }

  /** Passes the current token if it is of this kind. */
  boolean take(Token kind) {
    boolean found = token == kind;
    if (found) {
      next();
    }
    return found;
  }

  void expect(Token kind) {
    if (!take(kind)) {
      throw expected(kind == Token.NEWLINE ? kind.spelling : "'" + kind.spelling + "'");
    }
  }

  String name() {
    if (token != Token.NAME) {
      throw expected("a name");
    }
    String name = word();
    next();
    return name;
  }

  /** An error at the current token, or at the end of the line before if that is what is amiss. */
  InputException expected(String what) {
    String hint =
        switch (token) {
          case ASSIGN -> "; values are compared with '=='";
          case BAR -> "; '|' stands only between the event and the condition of Pr[...]";
          default -> "";
        };
    String found =
        switch (token) {
          case NEWLINE, END, STRING, NUMBER -> token.spelling;
          default -> "'" + text.substring(start, Math.min(end, start + 60)) + "'";
        };
    boolean laterLine = brackets > 0 && text.lastIndexOf('\n', start) >= previousEnd;
    return source.error(
        laterLine ? previousEnd : start, "expected " + what + ", not " + found + hint);
  }

  /** Counts one more level of nesting, which bounds every recursion over the syntax. */
  void descend() {
    Limit.NESTING.check(++nesting, source, start);
  }

  void ascend() {
    nesting--;
  }
}
