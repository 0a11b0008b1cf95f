package io.evenhand.fuzz;

import io.evenhand.frontend.simulate.Dice;
import io.evenhand.frontend.simulate.Happening;
import io.evenhand.frontend.simulate.Luck;
import io.evenhand.frontend.simulate.Real;
import io.evenhand.solver.Budget;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random program while it is being written, and the random words that it is written in. */
final class Draft {
  /** Which distributions a program draws from. Some rules need all to be of one kind. */
  enum Palette {
    DISCRETE,
    /** Discrete, but for one draw: the enumeration can enclose that closely. */
    ONE_CONTINUOUS,
    GAUSSIAN,
    FLAT,
    MIXED
  }

  final Palette palette;

  /** The variables that hold numbers. */
  final List<String> numbers = new ArrayList<>();

  /** Those of them, and other variables, that take few values and could be sensitive. */
  final List<String> traits = new ArrayList<>();

  /** Whether it has masses near 0 and numbers near the ends of the doubles. */
  final boolean wild;

  /** Set by a shape whose faults would be small, and would show only after some rounds of work. */
  boolean subtle;

  private final SplittableRandom random;
  private final StringBuilder text = new StringBuilder();
  private int names;
  private int unknowns;
  private boolean hasContinuous;

  Draft(SplittableRandom random) {
    this.random = random;
    this.palette = chance(0.2) ? Palette.DISCRETE : any(Palette.values());
    this.wild = chance(0.3);
    this.unknowns = chance(0.12) ? between(1, 3) : 0;
  }

  boolean chance(double p) {
    return random.nextDouble() < p;
  }

  /** Both ends are included. */
  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** Each order of magnitude is as likely as another. */
  int roughly(int least, int most) {
    return (int) (least * Math.pow((most + 1.0) / least, random.nextDouble()));
  }

  @SafeVarargs
  final <T> T any(T... options) {
    return options[random.nextInt(options.length)];
  }

  <T> T among(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  String join(int count, String separator, Supplier<String> part) {
    return Stream.generate(part).limit(count).collect(Collectors.joining(separator));
  }

  /** Adds lines, in which {@code $1} stands for the first argument, and so on. */
  void write(String lines, Object... arguments) {
    text.append(fill(lines.stripTrailing(), arguments)).append('\n');
  }

  static String fill(String template, Object... arguments) {
    for (int i = 0; i < arguments.length; i++) {
      template = template.replace("$" + (i + 1), arguments[i].toString());
    }
    return template;
  }

  String name() {
    return "v" + names++;
  }

  /** A new variable with this value. */
  String let(String value, Object... arguments) {
    String name = name();
    write(name + " = " + value, arguments);
    return name;
  }

  /** A new variable with a new draw. */
  String draw() {
    String name = let(law());
    numbers.add(name);
    return name;
  }

  /** A new variable with few values, of which 0 is usually one. */
  String count() {
    String name = let(join(any(1, 1, 2, 3), any(" + ", " + ", " - "), this::discrete));
    numbers.add(name);
    traits.add(name);
    return name;
  }

  /** A variable that has been used before, or else a new one. */
  String variable() {
    return numbers.isEmpty() || chance(1.0 / (1 + numbers.size())) ? draw() : among(numbers);
  }

  List<String> variables(int count) {
    return Stream.generate(() -> chance(0.2) ? variable() : draw()).limit(count).toList();
  }

  /** A constant that is known only to lie near a value, while the program may have more such. */
  String about(String value, String reach) {
    if (unknowns == 0 || !chance(0.4)) {
      return value;
    }
    unknowns--;
    return fill(any("unknown($1, $1 + $2)", "unknown($1 - $2, $1 + $2)"), value, reach);
  }

  /** Mostly from a few, so that values meet. */
  String number() {
    if (wild && chance(0.08)) {
      return any("", "-") + any(extreme(), "1e-13", "1e17", "1.0000000000000001", "1e-17");
    }
    return chance(0.75)
        ? any("0", "1", "1", "-1", "2", "-2", "3", "0.5", "-0.5", "0.25", "0.1", "0.3", "1.5")
        : decimal();
  }

  String decimal() {
    return BigDecimal.valueOf(between(-2500, 2500), 3).toPlainString();
  }

  String positive() {
    return wild && chance(0.08)
        ? any(extreme(), "1e-9", "1e9")
        : any("1", "1", "2", "0.5", "3", "0.1", "1.7", "10", "100", "0.01");
  }

  String extreme() {
    return any(
        "1e308", "1.8e308", "1e-308", "1e-320", "1e154", "1e-160", "1e300", "1e-300", "1e400");
  }

  String mass() {
    if (wild && chance(0.3)) {
      return any(
          "1e-13",
          "(1 - 1e-13)",
          "1e-20",
          "(1 - 1e-20)",
          "0",
          "1",
          chance(0.2) ? "1e-310" : "1e-5");
    }
    return any("0.5", "0.5", "0.3", "0.1", "0.8", "(1/3)", "0.37");
  }

  String inequality() {
    return any(" < ", " <= ", " > ", " >= ");
  }

  String relation() {
    return chance(0.2) ? any(" == ", " != ") : inequality();
  }

  String law() {
    return switch (palette) {
      case DISCRETE -> discrete();
      case ONE_CONTINUOUS -> hasContinuous ? discrete() : continuous();
      case GAUSSIAN -> gaussian();
      case FLAT -> flat();
      case MIXED -> chance(0.25) ? discrete() : continuous();
    };
  }

  String discrete() {
    int low = between(-2, 1);
    String p = mass();
    return switch (between(0, 11)) {
      case 0, 1, 2, 3, 4 ->
          "bernoulli(" + (p.equals("0.5") ? about(p, any("0.2", "0.5")) : p) + ")";
      case 5, 6, 7 ->
          fill("categorical({$1: $4/2, $2: 1 - $4, $3: $4/2})", low, low + 1, low + any(2, 3), p);
      case 8 -> fill("categorical({0.1: $1, 0.2: (1 - $1)/2, 0.3: (1 - $1)/2})", p);
      case 9 -> fill("step([($1, $1, $3), ($2, $2, 1 - $3)])", number(), number(), p);
      case 10 ->
          fill(
              "binomial($1, $2)",
              any(2, 2, 3, 3, 5, chance(0.2) ? 40 : 4),
              about(any("0.5", "0.2"), "0.2"));
      default ->
          palette == Palette.MIXED
              ? "poisson(" + about(any("0.5", "2", "7", "50"), "0.5") + ")"
              : "categorical({-1: 0.2, 0: 0.2, 1: 0.2, 2: 0.2, 4: 0.2})";
    };
  }

  String continuous() {
    hasContinuous = true;
    return switch (between(0, 13)) {
      case 0, 1, 2, 3 -> gaussian();
      case 4, 5, 6, 7 -> flat();
      case 8, 9 ->
          wild && chance(0.15)
              ? rescaled("exponential(1 / $1)")
              : "exponential(" + positive() + ")";
      case 10, 11 -> fill("laplace($1, $2)", number(), positive());
      case 12 ->
          chance(0.15) ? "logistic()" : fill("lognormal($1, $2)", any("0", "1"), any("0.5", "1"));
      default ->
          fill(
              "$1($2, $3)",
              any("gamma", "beta", "weibull"),
              any("0.5", "1", "3", "0.01"),
              any("1", "2", "0.05"));
    };
  }

  String gaussian() {
    hasContinuous = true;
    return wild && chance(0.15)
        ? rescaled("normal(0, $1)")
        : fill(
            "$1($2, $3)",
            any("normal", "gaussian"),
            about(number(), "1"),
            chance(0.2) ? about("1", "0.5") : positive());
  }

  /** A draw near an end of the doubles, times a factor near the other end. */
  private String rescaled(String law) {
    return fill(
        "(" + law + " * ($2 / $1))", any("1e-308", "1e-308", "1e308", extreme()), any(1, 2, 3));
  }

  String flat() {
    if (wild && chance(0.25)) {
      return rescaled("uniform(0, $1)");
    }
    if (chance(0.7)) {
      return fill("uniform($1, $1 + $2)", number(), positive());
    }
    return fill(
        "step([(-1, 0, $1/2), ($2, 1 - $1), (1, 3, $1/2)])",
        mass(),
        any("0, 1", "0, 0", "1, 1", "-0.5, 2"));
  }

  /** A weighted sum of some variables. */
  String linear(List<String> variables) {
    return variables.stream()
        .map(name -> chance(0.5) ? name : about(any(number(), decimal()), "0.5") + " * " + name)
        .collect(Collectors.joining(" + "));
  }

  /** An expression against a level that it can have. */
  String compared(String expression) {
    return expression + relation() + about(level(expression), any("0.1", "1", "3"));
  }

  /** The value of an expression in one run so far: exactly, if it is an atom. */
  String level(String expression) {
    Luck dice = new Dice(random.nextLong(), false);
    Happening run =
        Specimen.rehearse(text + "bound " + expression + "\n", 0)
            .play(dice, 2_000, Budget.unlimited());
    if (run.constants().isEmpty() || chance(0.1)) {
      return number();
    }
    Real value = run.constants().get(run.constants().size() - 1);
    if (value.exact() != null && value.exact().bitLength() < 3_000) {
      return "(" + value.exact() + (wild && chance(0.2) ? any(" + ", " - ") + "1e-25)" : ")");
    }
    if (!Double.isFinite(value.low())) {
      return number();
    }
    String near = new BigDecimal(value.low(), new MathContext(3)).toString();
    return chance(0.05) ? any("3 * ", "8 * ") + near : near;
  }

  String text() {
    return text.toString();
  }
}
