package io.evenhand.solver.smtlib;

import io.evenhand.solver.AlgebraicNumber;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a model's values as z3 does.
 *
 * @param places the decimal places to write, or 0 for exact values
 */
record ModelText(Interpretation model, int places, Budget budget) {
  /** The bounds of an irrational number agree to more. */
  static final int MOST_PLACES = 30;

  String value(Node node) {
    return node instanceof Formula formula
        ? Boolean.toString(model.holds(formula, budget))
        : number(model.value((Term) node, budget));
  }

  /** The constants, and the function for division by zero unless it is zero throughout. */
  String definitions(List<SmtScript.Constant> constants) {
    StringBuilder text = new StringBuilder("(\n");
    for (SmtScript.Constant constant : constants) {
      String sort = constant.value() instanceof Formula ? "Bool" : "Real";
      text.append("  (define-fun " + constant.name().written() + " () " + sort + " ");
      text.append(value(constant.value())).append(")\n");
    }
    String zero = value(Term.ZERO);
    String function = value(model.otherwise());
    for (Quotients.ByZero quotient : model.listed()) {
      String value = value(quotient.value());
      if (!value.equals(zero)) {
        function =
            "(ite (= x!0 " + value(quotient.dividend()) + ") " + value + " " + function + ")";
      }
    }
    if (!function.equals(zero)) {
      text.append("  (define-fun /0 ((x!0 Real) (x!1 Real)) Real " + function + ")\n");
    }
    return text.append(')').toString();
  }

  private String number(AlgebraicNumber number) {
    if (!number.isRational() && places == 0) {
      return "(root-obj " + polynomial(number.coefficients()) + " " + number.index() + ")";
    }
    Rational size = number.lower().abs();
    String text = size.numerator() + ".0";
    if (places > 0 && !size.isInteger()) {
      BigDecimal cut =
          new BigDecimal(size.numerator())
              .divide(new BigDecimal(size.denominator()), places, RoundingMode.DOWN);
      boolean whole = number.isRational() && Rational.of(cut).equals(size);
      text = whole ? cut.stripTrailingZeros().toPlainString() : cut.toPlainString() + "?";
    } else if (!number.isRational()) {
      text += "?";
    } else if (!size.isInteger()) {
      text = "(/ " + text + " " + size.denominator() + ".0)";
    }
    return number.lower().signum() < 0 ? "(- " + text + ")" : text;
  }

  private static String polynomial(List<BigInteger> coefficients) {
    List<String> terms = new ArrayList<>();
    for (int power = coefficients.size() - 1; power >= 0; power--) {
      BigInteger value = coefficients.get(power);
      String scale = value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
      String x = power == 1 ? "x" : "(^ x " + power + ")";
      if (value.signum() != 0) {
        terms.add(power == 0 ? scale : scale.equals("1") ? x : "(* " + scale + " " + x + ")");
      }
    }
    return "(+ " + String.join(" ", terms) + ")";
  }
}
