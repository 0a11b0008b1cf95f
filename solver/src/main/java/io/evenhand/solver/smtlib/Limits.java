package io.evenhand.solver.smtlib;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Term;

/** What one script may ask for. Each limit is far above real use, and keeps reading prompt. */
final class Limits {
  static final int CHARACTERS = 64 << 20;
  static final int NESTING = 100_000;
  static final int EXPRESSIONS = 2_000_000;
  static final int QUANTIFIED = 200;
  static final int DIGITS = 10_000;
  static final int EXPONENT = 1_000;

  /** The parts of terms that may be built, with each use of a definition written out. */
  static final int PARTS = 10_000_000;

  /** As many bits as {@link #DIGITS} take. */
  static final int BITS = DIGITS * 10 / 3;

  private static final int PARTS_PER_STEP = 16;

  private final Budget budget;
  private int parsed;
  private long parts;

  Limits(Budget budget) {
    this.budget = budget;
  }

  void countParsed(SExpression where) {
    if (++parsed > EXPRESSIONS) {
      throw where.error("the script has more expressions than the limit of " + EXPRESSIONS);
    }
    if (parsed % PARTS_PER_STEP == 0) {
      budget.spend(1);
    }
  }

  void countParts(long more, SExpression where) {
    budget.spend((parts + more) / PARTS_PER_STEP - parts / PARTS_PER_STEP);
    parts += more;
    if (parts > PARTS) {
      throw where.error("the terms have more parts than the limit of " + PARTS);
    }
  }

  /** Counts a node that has just been built, and refuses its numbers if they are too large. */
  <T extends Node> T checked(T node, SExpression where) {
    countParts(1L + node.childCount(), where);
    Node top = node instanceof Comparison comparison ? comparison.term() : node;
    if (top instanceof Term term) {
      checkBits(term.offset().bitLength(), where);
      for (int i = 0; i < term.addendCount(); i++) {
        checkBits(term.coefficient(i).bitLength(), where);
      }
      if (term.addendCount() == 1 && term.addend(0) instanceof Product product) {
        for (int i = 0; i < product.childCount(); i++) {
          checkExponent(product.exponent(i), where);
        }
      }
    }
    return node;
  }

  void checkBits(long bits, SExpression where) {
    if (bits > BITS) {
      throw tooManyDigits(where);
    }
    countParts(bits / Long.SIZE, where);
  }

  static SmtLibException tooManyDigits(SExpression where) {
    return where.error("a number has more digits than the limit of " + DIGITS);
  }

  static void checkExponent(double exponent, SExpression where) {
    if (Math.abs(exponent) > EXPONENT) {
      throw where.error("an exponent is above the limit of " + EXPONENT);
    }
  }
}
