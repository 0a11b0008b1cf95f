package io.evenhand.frontend.simulate;

/** Ends a run early. It is no fault, and has no stack trace. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Happening.Fate fate;

  private Halt(Happening.Fate fate) {
    super(null, null, false, false);
    this.fate = fate;
  }

  static Halt rejected() {
    return new Halt(Happening.Fate.REJECTED);
  }

  static Halt mistake() {
    return new Halt(Happening.Fate.MISTAKE);
  }

  static Halt doubt() {
    return new Halt(Happening.Fate.DOUBT);
  }

  static Halt endless() {
    return new Halt(Happening.Fate.ENDLESS);
  }

  /** Goes on only where the language's rule is certainly kept. */
  static void require(Ternary rule) {
    if (rule != Ternary.YES) {
      throw rule == Ternary.NO ? mistake() : doubt();
    }
  }
}
