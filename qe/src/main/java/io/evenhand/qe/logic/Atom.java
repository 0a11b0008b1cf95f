package io.evenhand.qe.logic;

import io.evenhand.qe.algebra.Polynomial;
import java.util.List;

/** A polynomial that is not constant, in normal form, has one of some signs. */
public final class Atom extends Condition {
  private record Sign(Polynomial polynomial, int signs) {}

  Atom(Polynomial of, int signs) {
    super(new Sign(of, signs), 8 * of.hashCode() + signs, List.of(), of.variables());
  }

  public Polynomial polynomial() {
    return ((Sign) label).polynomial;
  }

  public int signs() {
    return ((Sign) label).signs;
  }

  @Override
  Condition negate() {
    return new Atom(polynomial(), signs() ^ SignSets.ANY);
  }
}
