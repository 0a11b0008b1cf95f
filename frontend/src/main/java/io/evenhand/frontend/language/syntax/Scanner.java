package io.evenhand.frontend.language.syntax;

import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reads the characters of one token at a time. The {@link Lexer} deals with what lies between. */
final class Scanner {
  private final Source source;
  private final String text;

  /** One copy of each name, since a large program repeats a few. */
  private final Map<String, String> words = new HashMap<>();

  /** The next character to read. */
  int at;

  /** The last name or string that was read. */
  String word = "";

  /** The last number that was read. */
  Rational number = Rational.ZERO;

  Scanner(Source source) {
    this.source = source;
    this.text = source.text();
  }

  static boolean startsName(int c) {
    return c == '_' || Character.isLetter(c);
  }

  static boolean continuesName(int c) {
    return Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** The character some way ahead; past the end, a line end. */
  char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\n';
  }

  Token token() {
    char c = peek(0);
    if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
      number = number();
      return Token.NUMBER;
    }
    if (c == '"' || c == '\'' || c == '`') {
      word = quoted(c);
      return c == '`' ? Token.NAME : Token.STRING;
    }
    if (startsName(text.codePointAt(at))) {
      int start = at;
      do {
        at += Character.charCount(text.codePointAt(at));
      } while (at < text.length() && continuesName(text.codePointAt(at)));
      String written = text.substring(start, at);
      word = Objects.requireNonNullElse(words.putIfAbsent(written, written), written);
      return Token.ofWord(word);
    }
    at++;
    return sign(c);
  }

  private Token sign(char c) {
    return switch (c) {
      case '+' -> take('=') ? Token.PLUS_ASSIGN : Token.PLUS;
      case '-', '−' -> take('=') ? Token.MINUS_ASSIGN : Token.MINUS;
      case '*' -> {
        if (take('*')) {
          yield take('=') ? Token.POWER_ASSIGN : Token.POWER;
        }
        yield take('=') ? Token.TIMES_ASSIGN : Token.TIMES;
      }
      case '/' -> take('=') ? Token.DIVIDE_ASSIGN : Token.DIVIDE;
      case '<' -> take('=') ? Token.AT_MOST : Token.LESS;
      case '>' -> take('=') ? Token.AT_LEAST : Token.GREATER;
      case '=' -> take('=') ? Token.EQUAL : Token.ASSIGN;
      case '≤' -> Token.AT_MOST;
      case '≥' -> Token.AT_LEAST;
      case '≠' -> Token.NOT_EQUAL;
      case '~', '∼' -> Token.DRAW;
      case '(' -> Token.OPEN;
      case ')' -> Token.CLOSE;
      case '[' -> Token.OPEN_LIST;
      case ']' -> Token.CLOSE_LIST;
      case '{' -> Token.OPEN_TABLE;
      case '}' -> Token.CLOSE_TABLE;
      case ',' -> Token.COMMA;
      case ':' -> Token.COLON;
      case ';' -> Token.SEMICOLON;
      case '.' -> Token.DOT;
      case '|' -> Token.BAR;
      default -> {
        if (c == '!' && take('=')) {
          yield Token.NOT_EQUAL;
        }
        throw source.error(at - 1, stranger(text.codePointAt(at - 1)));
      }
    };
  }

  private static String stranger(int c) {
    String hint =
        switch (c) {
          case '^' -> "; a power is written '**'";
          case '&' -> "; write 'and'";
          case '!' -> "; write 'not'";
          case '%' -> "; there is no remainder operator";
          case '“', '”', '‘', '’' -> "; a string takes straight quotes";
          case 0 -> "; is this a text file?";
          default -> "";
        };
    boolean plain = c > ' ' && c < 127;
    return "unexpected character "
        + (plain ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c))
        + hint;
  }

  private boolean take(char c) {
    boolean found = peek(0) == c;
    at += found ? 1 : 0;
    return found;
  }

  private Rational number() {
    int start = at;
    int count = digits();
    count += take('.') ? digits() : 0;
    Limit.LITERAL_DIGITS.check(count, source, start);
    int sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
      int exponent = 0;
      for (at += 1 + sign; isDigit(peek(0)); at++) {
        exponent = 10 * exponent + (peek(0) - '0');
        Limit.LITERAL_EXPONENT.check(exponent, source, start);
      }
    }
    if (startsName(peek(0)) || peek(0) == '.') {
      throw source.error(at, "a number cannot go on with '" + peek(0) + "'");
    }
    return Rational.of(new BigDecimal(text.substring(start, at).replace("_", "")));
  }

  private int digits() {
    int count = 0;
    for (; isDigit(peek(0)); count++) {
      at += peek(1) == '_' && isDigit(peek(2)) ? 2 : 1;
    }
    return count;
  }

  private String quoted(char quote) {
    int start = at;
    boolean triple = quote != '`' && peek(1) == quote && peek(2) == quote;
    String mark = text.substring(at, at + (triple ? 3 : 1));
    StringBuilder value = new StringBuilder();
    for (at += mark.length(); !text.startsWith(mark, at); ) {
      if (at >= text.length() || (peek(0) == '\n' && !triple)) {
        throw source.error(start, "this quote is never closed");
      }
      char c = text.charAt(at++);
      value.appendCodePoint(c == '\\' ? escape() : c);
    }
    at += mark.length();
    return value.toString();
  }

  /** As in Python, a backslash that starts no escape stands for itself. */
  private int escape() {
    char c = peek(0);
    int simple = "\\\"'`nrt".indexOf(c);
    if (simple >= 0) {
      at++;
      return "\\\"'`\n\r\t".charAt(simple);
    }
    int length = c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0;
    if (length == 0) {
      return '\\';
    }
    int code = 0;
    for (int i = 1; i <= length; i++) {
      if (!HexFormat.isHexDigit(peek(i)) || code > Character.MAX_CODE_POINT / 16) {
        throw source.error(
            at - 1, "'\\" + c + "' takes a character's code in " + length + " hexadecimal digits");
      }
      code = 16 * code + HexFormat.fromHexDigit(peek(i));
    }
    at += 1 + length;
    return code;
  }
}
