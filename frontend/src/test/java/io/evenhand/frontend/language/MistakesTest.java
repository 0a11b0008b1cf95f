package io.evenhand.frontend.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.Problem;
import io.evenhand.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake is named at its place. In the tables, ¶ ends a line, and ‸ marks the place. */
class MistakesTest {
  private static InputException refusal(String text) {
    return assertThrows(InputException.class, () -> Problem.parse("test.fr", text).verify());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          if x > 0‸¶  y = 1 → expected ':'
          if x > 0‸:¶y = 1 → expected an indented block
          y = 1¶  ‸z = 2 → indentation matches no block
          ‸else: y = 1 → lines up with no 'if'
          y = (x + 1‸¶z = 2 → to close the bracket on line 2
          y = ‸"open → never closed
          y = x ‸^ 2 → a power is written '**'
          y = x ‸// 10 * 10 → does not divide
          y = 3‸x → a number cannot go on with 'x'
          bound Pr[x ‸= 0] → compared with '=='
          y = normal(0, sd‸=1) → without names
          ‸bond Pr[x > 0] → did you mean 'bound'?
          ‸import math → not part of this language
          ‸return x → outside any function
          if x > 0: ‸bound Pr[x > 1] → speak of final values
          def F(): pass¶def ‸F(): pass → already defined
          age = x¶bound Pr[‸aeg > 18] → did you mean 'age'?
          y = ‸true → did you mean 'True'?
          y = ‸gausian(0, 1) → did you mean 'gaussian'?
          y = ‸open("notes.txt") → no function or distribution 'open'
          y = ‸normal(0) → takes 2 arguments, not 1
          ‸normal(0, 1) → is not used
          y = ‸z¶z = 1 → 'z' is read before it is set
          if x > 0: y = 1¶bound Pr[‸y > 0] → on a path where it was not set
          def f(a):¶  if a > 0: return 1¶y = ‸f(x) → can end without returning a value
          def f(a): return g(a)¶def g(a): return ‸f(a)¶y = f(x) → recursion is not allowed
          y = 1 / ‸0 → division by zero
          y = 1 / ‸max(x, 0) → 'max(x, 0)' can be 0
          y = ‸bernoulli(0.5) ** -1 → division by zero
          bound Pr[exists(d, abs(d) < 1 and 1 / (‸x + d) > 3)] → division by zero
          bound Pr[‸exists(d, exp(d) + d < x)] → exp of the quantified variable 'd'
          y = ‸exists(d, d**600 * (d + x) * d**600 > 1) → degree is above the limit of 1000
          y = ‸forall(d, exists(e, tanh(d) * e > x + e * e)) → tanh of the quantified variable 'd'
          y = sqrt(‸x) → square root of a negative number
          y = sqrt(‸x)¶assume(x > 0) → square root of a negative number
          y = log(‸max(x, 0)) → logarithm of zero
          y = x ** ‸0.5 → constant whole number
          y = gaussian(0, ‸-4) → the variance of gaussian cannot be negative, but it is -4
          y = normal(0, ‸x) → the standard deviation of normal cannot be negative
          y = bernoulli(‸x) → must be from 0 to 1
          y = ‸uniform(5, 1) → 5 is above 1
          y = ‸step([(0, 1, 0.5), (1, 2, 0.4)]) → sum to 0.9, not to 1
          y = ‸categorical({1: x, 2: 1 - x}) → a mass of categorical is negative
          y = ‸categorical({1: abs(x), 2: 0.5}) → must plainly sum to 1
          y = categorical({"a": 0.5, ‸"a": 0.5}) → listed twice
          y = ‸beta(exp(x), 1) → must be fractions
          y = ‸binomial(2.5, 0.5) → a whole number of trials
          s = categorical({"female": 0.5, "male": 0.5})¶y = s == ‸"Female" → did you mean 'female'?
          s = "a"¶n = 1 if s == "a" else 0¶y = n == ‸"a" → it is a number
          s = "a"¶y = ‸s + 1 → names a category
          for i in range(‸x): pass → constant whole numbers
          y = ‸Pr[x > 0] → only in 'assert' and 'bound'
          y = ‸other.x → only in 'assert' and 'bound'
          assert ‸x > 0 → only inside Pr[...]
          assert ‸Pr[x > 0] → takes a comparison
          ‸sensitiveAttribute(x > 0) → needs a fairnessTarget
          sensitiveAttribute(x > 0)¶‸fairnesTarget(x > 1) → did you mean 'fairnessTarget'?
          sensitiveAttribute(‸x)¶fairnessTarget(x > 1) → too many values
          sensitiveAttribute(x > 0)¶if x > 1: ‸fairnessTarget(True) → not reached on every path
          sensitiveAttribute(x > 0)¶def f(): ‸fairnessTarget(True) → never reached
          y = ‸1e999999999 → limit of 1,000 for the exponent
          y = 7 ** ‸99999999999 → limit of 10,000 for a power
          y = ‸1000 ** 9999 → limit of 16,384 bits
          k = 3¶for i in range(200): k = k * ‸k → limit of 16,384 bits
          for i in ‸range(1000000000000): pass → limit of 1,000,000 loop rounds
          y = ‸binomial(301, sigmoid(x)) → limit of 300 trials
          sensitiveAttribute(binomial(40, 0.5), ‸binomial(40, 0.5))¶fairnessTarget(x > 0) → limit of 1,000 groups
          """)
  void isNamedAtItsPlace(String marked, String reason) {
    String text = "x = normal(0, 1)\n" + marked.replace('¶', '\n');
    String before = text.substring(0, text.indexOf('‸'));
    InputException error = refusal(text.replace("‸", ""));
    assertTrue(error.reason().contains(reason), error::getMessage);
    assertEquals(
        before.split("\n", -1).length + ":" + (before.length() - before.lastIndexOf('\n')),
        error.line() + ":" + error.column());
  }

  @Test
  void theMessageShowsTheLineAndACaret() {
    assertEquals(
        """
        test.fr:2:10: 'aeg' is never set; did you mean 'age'?
            bound Pr[aeg > 18]
                     ^\
        """,
        refusal("age = normal(40, 10)\r\nbound Pr[aeg > 18]\r\n").getMessage());
  }

  @Test
  void aFileWithoutStatementsIsRefused() {
    for (String text : new String[] {"", "# a remark\n", "def popmodel():\n  x = 1\n"}) {
      assertTrue(refusal(text).reason().contains("no statements"));
    }
  }
}
