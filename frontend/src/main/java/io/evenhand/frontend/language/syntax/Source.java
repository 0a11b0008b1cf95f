package io.evenhand.frontend.language.syntax;

import io.evenhand.api.InputException;
import io.evenhand.frontend.text.Text;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text, in which a place is an offset. */
public final class Source {
  private final String name;
  private final String text;

  /** Found on first use, since a large program may name a line for each of its divisions. */
  private volatile int @Nullable [] lineEnds;

  public Source(String name, String text) {
    Text.checkSize(name, text.length());
    this.name = name;
    this.text = Text.withPlainLineEnds(text.startsWith("\uFEFF") ? text.substring(1) : text);
  }

  public String name() {
    return name;
  }

  /** Without a byte-order mark, and with every line ended by {@code \n}. */
  public String text() {
    return text;
  }

  /** An error with its line, its column and a caret. */
  public InputException error(int at, String reason) {
    int from = text.lastIndexOf('\n', at - 1) + 1;
    int to = text.indexOf('\n', at);
    return new InputException(
        name, line(at), at - from + 1, text.substring(from, to < 0 ? text.length() : to), reason);
  }

  /** The line of a place, counted from 1. */
  public int line(int at) {
    int[] ends = lineEnds;
    if (ends == null) {
      ends = IntStream.range(0, text.length()).filter(i -> text.charAt(i) == '\n').toArray();
      lineEnds = ends;
    }
    int found = Arrays.binarySearch(ends, at);
    return found < 0 ? -found : found + 1;
  }

  /** Whether a name stands anywhere before an opening bracket. The text must have parsed. */
  public boolean calls(String function) {
    if (!text.contains(function)) {
      return false;
    }
    boolean named = false;
    for (Lexer lexer = new Lexer(this); !lexer.at(Token.END); lexer.next()) {
      if (named && lexer.at(Token.OPEN)) {
        return true;
      }
      named = lexer.at(Token.NAME) && lexer.word().equals(function);
    }
    return false;
  }

  public String quote(Expression expression) {
    return quote(expression.start(), expression.end());
  }

  /** Some whole tokens as they were written, but on one line and without comments. */
  public String quote(int start, int end) {
    String written = text.substring(start, end);
    if (written.indexOf('\n') < 0) {
      return written;
    }
    StringBuilder line = new StringBuilder();
    int last = 0;
    for (Lexer lexer = new Lexer(new Source(name, written)); !lexer.at(Token.END); lexer.next()) {
      if (!lexer.at(Token.NEWLINE)) {
        line.append(lexer.start() > last ? " " : "").append(written, lexer.start(), lexer.end());
        last = lexer.end();
      }
    }
    return line.toString();
  }
}
