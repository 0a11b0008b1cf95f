package io.evenhand.frontend.language.syntax;

import io.evenhand.frontend.language.syntax.Expression.Part;
import io.evenhand.frontend.text.Spelling;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Parses statements, whose blocks are marked by indentation. */
public final class Parser {
  /** The functions that run by themselves, in this order, on the program's own variables. */
  public static final List<String> STAGES = List.of("popModel", "F");

  private static final List<String> PYTHON_ONLY =
      List.of("import", "from", "class", "global", "try", "with", "raise");

  private final Lexer lexer;
  private final Source source;
  private final ExpressionParser expressions;
  private final Map<String, Outline.Function> functions = new LinkedHashMap<>();
  private final List<Outline.ClaimLine> claims = new ArrayList<>();
  private final Set<String> variables = new LinkedHashSet<>();
  private final Map<String, Set<String>> strings = new HashMap<>();
  private final Map<String, Integer> calls = new LinkedHashMap<>();

  /** The function being read, and the names that it assigns. */
  private @Nullable String function;

  private Set<String> assigned = variables;

  /** How many branches and loops enclose the statement being read. */
  private int enclosing;

  private int loops;

  private Parser(Source source, Budget budget) {
    this.source = source;
    this.lexer = new Lexer(source, budget);
    this.expressions = new ExpressionParser(lexer);
  }

  public static Outline program(Source source, Budget budget) {
    Lexer.requireRoom(source, budget);
    return new Parser(source, budget).outline();
  }

  /** One or more expressions with commas between them, and nothing else. */
  public static List<Expression> expressions(Source source) {
    Parser parser = new Parser(source, Budget.unlimited());
    List<Expression> all = new ArrayList<>();
    do {
      all.add(parser.expressions.expression());
    } while (parser.lexer.take(Token.COMMA));
    parser.lexer.expect(Token.NEWLINE);
    if (!parser.lexer.at(Token.END)) {
      throw parser.lexer.expected(Token.END.spelling);
    }
    return all;
  }

  /** Whether a word can be a name without back quotes. */
  public static boolean isPlainName(String word) {
    return !word.isEmpty()
        && Scanner.startsName(word.codePointAt(0))
        && word.codePoints().allMatch(Scanner::continuesName)
        && Token.ofWord(word) == Token.NAME;
  }

  private Outline outline() {
    List<Statement> main = lines(lexer.indent());
    if (!lexer.at(Token.END)) {
      throw source.error(lexer.start(), "this line is indented less than the first");
    }
    for (String stage : STAGES) {
      Outline.Function found = functions.remove(stage);
      main.addAll(found == null ? List.of() : found.body());
    }
    return new Outline(main, functions, claims, variables, strings, calls);
  }

  private List<Statement> lines(int indent) {
    List<Statement> block = new ArrayList<>(1);
    while (!lexer.at(Token.END) && lexer.indent() >= indent) {
      if (lexer.indent() > indent) {
        throw source.error(lexer.start(), "this line's indentation matches no block above it");
      }
      switch (lexer.token()) {
        case DEF -> define(indent);
        case IF -> block.add(branches(indent));
        case FOR -> block.add(counting(indent));
        case WHILE -> {
          lexer.next();
          block.add(new Statement.While(expressions.expression(), body(indent)));
        }
        case ELIF, ELSE ->
            throw source.error(
                lexer.start(), "this '" + lexer.token().spelling + "' lines up with no 'if'");
        default -> simpleLine(block);
      }
    }
    return block;
  }

  /** A colon and the block after it, under a heading with the given indentation. */
  private List<Statement> block(int indent) {
    int colon = lexer.start();
    lexer.expect(Token.COLON);
    lexer.descend();
    List<Statement> block;
    if (!lexer.take(Token.NEWLINE)) {
      block = new ArrayList<>(1);
      simpleLine(block);
    } else if (lexer.indent() > indent) {
      block = lines(lexer.indent());
    } else {
      throw source.error(colon, "expected an indented block after this ':'");
    }
    lexer.ascend();
    return block;
  }

  private List<Statement> inner(int indent) {
    enclosing++;
    List<Statement> block = block(indent);
    enclosing--;
    return block;
  }

  private List<Statement> body(int indent) {
    loops++;
    List<Statement> block = inner(indent);
    loops--;
    return block;
  }

  private Statement branches(int indent) {
    List<Expression> conditions = new ArrayList<>(1);
    List<List<Statement>> blocks = new ArrayList<>(2);
    do {
      lexer.next();
      conditions.add(expressions.expression());
      blocks.add(inner(indent));
    } while (lexer.at(Token.ELIF) && lexer.indent() == indent);
    blocks.add(lexer.indent() == indent && lexer.take(Token.ELSE) ? inner(indent) : List.of());
    return new Statement.If(conditions, blocks);
  }

  private Statement counting(int indent) {
    lexer.next();
    String name = lexer.name();
    assigned.add(name);
    lexer.expect(Token.IN);
    Expression over = expressions.expression();
    if (over instanceof Expression.Call range && range.name().equals("range")) {
      return new Statement.For(name, range, body(indent));
    }
    throw source.error(over.start(), "'for' runs over range(...) only");
  }

  private void define(int indent) {
    if (function != null || enclosing > 0) {
      throw source.error(lexer.start(), "a function can be defined only at the top level");
    }
    lexer.next();
    int at = lexer.start();
    String name = lexer.name();
    if (functions.containsKey(name)) {
      throw source.error(at, "'" + name + "' is already defined");
    }
    Set<String> locals = new LinkedHashSet<>();
    lexer.expect(Token.OPEN);
    while (!lexer.at(Token.CLOSE)) {
      int parameter = lexer.start();
      if (!locals.add(lexer.name())) {
        throw source.error(parameter, "two parameters have this name");
      }
      if (!lexer.take(Token.COMMA)) {
        break;
      }
    }
    lexer.expect(Token.CLOSE);
    List<String> parameters = List.copyOf(locals);
    if (STAGES.contains(name) && !parameters.isEmpty()) {
      throw source.error(at, name + " takes no parameters: it works on the program's variables");
    }
    function = name;
    assigned = STAGES.contains(name) ? variables : locals;
    functions.put(name, new Outline.Function(parameters, locals, block(indent)));
    function = null;
    assigned = variables;
  }

  private void simpleLine(List<Statement> block) {
    do {
      Statement statement = simple();
      if (statement != null) {
        block.add(statement);
      }
    } while (lexer.take(Token.SEMICOLON) && !lexer.at(Token.NEWLINE));
    lexer.expect(Token.NEWLINE);
  }

  /** A statement without a block, or null for one that does nothing where it stands. */
  private @Nullable Statement simple() {
    int start = lexer.start();
    if (lexer.take(Token.PASS) || lexer.take(Token.STRING)) {
      return null;
    }
    if (lexer.take(Token.ASSERT)) {
      claim(start, true);
      return null;
    }
    if (lexer.take(Token.RETURN)) {
      if (function == null) {
        throw source.error(start, "'return' stands outside any function");
      }
      boolean bare = lexer.at(Token.NEWLINE) || lexer.at(Token.SEMICOLON);
      Expression value = bare ? null : expressions.expression();
      while (STAGES.contains(function) && lexer.take(Token.COMMA)) {
        value = expressions.expression();
      }
      return STAGES.contains(function) ? null : new Statement.Return(start, value);
    }
    if (!lexer.at(Token.NAME)) {
      throw lexer.expected("a statement");
    }
    return named(start, lexer.name());
  }

  private @Nullable Statement named(int start, String name) {
    switch (lexer.token()) {
      case ASSIGN, DRAW, PLUS_ASSIGN, MINUS_ASSIGN, TIMES_ASSIGN, DIVIDE_ASSIGN, POWER_ASSIGN -> {
        return assignment(new Expression.Name(start, lexer.previousEnd(), name, false));
      }
      default -> {}
    }
    if (name.equals("bound")) {
      claim(start, false);
      return null;
    }
    if (lexer.at(Token.OPEN)) {
      calls.putIfAbsent(name, start);
      return new Statement.Perform(expressions.call(start, name));
    }
    // These are no keywords, so a variable or a function may still have such a name.
    if (name.equals("break") || name.equals("continue")) {
      if (loops == 0) {
        throw source.error(start, "'" + name + "' stands outside any loop");
      }
      return new Statement.Jump(start, name.equals("break"));
    }
    if (PYTHON_ONLY.contains(name)) {
      throw source.error(start, "'" + name + "' is not part of this language");
    }
    List<String> starters = List.of("assert", "bound", "def", "elif", "else", "return", "while");
    throw source.error(
        start,
        "a statement that starts with '"
            + name
            + "' must be an assignment or a call"
            + Spelling.hint(name, starters));
  }

  private Statement assignment(Expression.Name target) {
    Token operator = lexer.token();
    lexer.next();
    Expression value = expressions.expression();
    assigned.add(target.name());
    for (String string : value.strings()) {
      strings.computeIfAbsent(target.name(), any -> new TreeSet<>()).add(string);
    }
    if (operator == Token.ASSIGN || operator == Token.DRAW) {
      return new Statement.Assign(target.name(), value);
    }
    boolean inverted = operator == Token.MINUS_ASSIGN || operator == Token.DIVIDE_ASSIGN;
    List<Part> parts = List.of(new Part(target, false), new Part(value, inverted));
    int start = target.start();
    int end = lexer.previousEnd();
    return new Statement.Assign(
        target.name(),
        switch (operator) {
          case PLUS_ASSIGN, MINUS_ASSIGN -> new Expression.Addition(start, end, parts);
          case POWER_ASSIGN -> new Expression.Power(start, end, target, value);
          default -> new Expression.Multiplication(start, end, parts);
        });
  }

  private void claim(int keyword, boolean asserts) {
    if (enclosing > 0 || (function != null && !STAGES.contains(function))) {
      throw source.error(
          keyword,
          "'assert' and 'bound' speak of final values, so they cannot stand in a branch, a loop or"
              + " a helper function");
    }
    int start = lexer.start();
    expressions.probabilities.clear();
    Expression expression = expressions.expression();
    String text = source.quote(start, lexer.previousEnd());
    claims.add(
        new Outline.ClaimLine(asserts, text, expression, new TreeSet<>(expressions.probabilities)));
  }
}
