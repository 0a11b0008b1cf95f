package io.evenhand.bench;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random SMT-LIB assertions. Small numbers and repeated factors make degenerate cases common. */
final class RandomScripts {
  static final String DECLARATIONS =
      "(declare-const a Real) (declare-const b Real) (declare-const c Real) (declare-const d Real)\n";

  private final Random random;

  /** Whether terms may divide and choose. */
  private boolean cases;

  RandomScripts(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** One to be solved; it may use the Bool constant p. */
  String toSolve() {
    return switch (random.nextInt(8)) {
      case 0 -> clauses(3 + random.nextInt(3), 4, "ab");
      case 1, 2 -> clauses(4 + random.nextInt(4), 2, "abc");
      case 3 -> clauses(5 + random.nextInt(4), 2, "abcd");
      case 4 -> "(and (< (- 2) a 2) (<= 0 b 3) (<= (- 1) c 1) " + clauses(3, 3, "abc") + ")";
      case 5 -> {
        cases = true;
        yield "(and (= p " + atom(1, "ab") + ") " + clauses(4 + random.nextInt(3), 2, "ab") + ")";
      }
      case 6 ->
          "(and " + atom(2, "a") + " " + quantified("x", quantified("y", tree(3, 2, "axy"))) + ")";
      default -> {
        cases = random.nextInt(3) == 0;
        yield "(and " + clauses(2, 2, "ab") + " " + quantified("x", tree(2, 2, "abxx")) + ")";
      }
    };
  }

  /** A polynomial one, with quantifiers to eliminate. */
  String toEliminate() {
    return switch (random.nextInt(6)) {
      case 0, 1 -> quantified("x", tree(1 + random.nextInt(3), 2, "abxx"));
      case 2 -> quantified("x", tree(1 + random.nextInt(2), 4, "axx"));
      case 3 -> quantified("x", tree(1 + random.nextInt(2), 3, "abxx"));
      case 4 -> quantified("x", quantified("y", tree(2, 2, "axy")));
      default -> {
        String ball =
            "(+ (* x x) (* "
                + pick("1 2")
                + " y y) (* "
                + pick("0 0 1")
                + " x y) "
                + sum(1, "abxy")
                + ")";
        String form =
            "(+ (* " + pick("a b 1 2") + " x) (* " + pick("a b 0 1") + " y) " + pick("a b 1") + ")";
        String body =
            "(and ("
                + pick("< <= = >=")
                + " "
                + ball
                + " 0) ("
                + pick("< <= = distinct")
                + " "
                + form
                + " 0))";
        yield "(exists ((x Real) (y Real)) " + body + ")";
      }
    };
  }

  private String pick(String words) {
    List<String> all = List.of(words.split(" ", -1));
    return all.get(random.nextInt(all.size()));
  }

  private String number(int most) {
    int value = random.nextInt(2 * most + 1) - most;
    return value < 0 ? "(- " + -value + ".0)" : value + ".0";
  }

  private static String repeated(int count, Supplier<String> item) {
    return Stream.generate(item).limit(count).collect(Collectors.joining(" "));
  }

  private String quantified(String variable, String body) {
    return "(" + pick("exists forall") + " ((" + variable + " Real)) " + body + ")";
  }

  private String clauses(int count, int degree, String names) {
    return "(and "
        + repeated(count, () -> tree(random.nextInt(4) == 0 ? 2 : 1, degree, names))
        + ")";
  }

  private String tree(int atoms, int degree, String names) {
    if (atoms == 1) {
      return atom(degree, names);
    }
    int left = 1 + random.nextInt(atoms - 1);
    String parts = tree(left, degree, names) + " " + tree(atoms - left, degree, names);
    return "(" + pick("and or =>") + " " + parts + ")";
  }

  private String atom(int degree, String names) {
    return "(" + pick("< <= = >= > < > distinct") + " " + term(degree, names) + " 0.0)";
  }

  private String term(int degree, String names) {
    if (cases && random.nextInt(3) == 0) {
      return random.nextBoolean()
          ? "(+ " + number(2) + " (/ " + sum(1, names) + " " + sum(1, names) + "))"
          : "(ite "
              + (random.nextBoolean() ? "p" : atom(1, names))
              + " "
              + repeated(2, () -> sum(degree, names))
              + ")";
    }
    if (degree > 1 && random.nextInt(5) == 0) {
      String factor = sum(degree / 2, names);
      return "(* "
          + factor
          + " "
          + (random.nextBoolean() ? factor : sum(degree - degree / 2, names))
          + ")";
    }
    return sum(degree, names);
  }

  private String sum(int degree, String names) {
    Supplier<String> variable = () -> String.valueOf(names.charAt(random.nextInt(names.length())));
    Supplier<String> product =
        () -> "(* " + number(2) + " " + repeated(1 + random.nextInt(degree), variable) + ")";
    return "(+ " + number(2) + " " + repeated(2 + random.nextInt(2), product) + ")";
  }
}
