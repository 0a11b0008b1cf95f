package io.evenhand.frontend.simulate;

/** Kleene's logic: the truth of something of which too little may be known. */
public enum Ternary {
  NO,
  MAYBE,
  YES;

  static Ternary of(boolean value) {
    return value ? YES : NO;
  }

  Ternary not() {
    return this == MAYBE ? MAYBE : of(this == NO);
  }

  Ternary and(Ternary other) {
    return compareTo(other) <= 0 ? this : other;
  }

  Ternary or(Ternary other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
