package io.evenhand.qe.logic;

import java.util.BitSet;
import java.util.List;

/** One quantifier over a block of variables. */
public final class Quantified extends Condition {
  record Prefix(boolean universal, BitSet block) {}

  Quantified(Prefix of, Condition body) {
    super(of, 2 * of.block.hashCode() + (of.universal ? 1 : 0), List.of(body), new BitSet());
  }

  public boolean isUniversal() {
    return ((Prefix) label).universal;
  }

  /** A copy of the set of bound variables. */
  public BitSet block() {
    return (BitSet) ((Prefix) label).block.clone();
  }

  public Condition body() {
    return children.get(0);
  }

  @Override
  Condition negate() {
    return new Quantified(new Prefix(!isUniversal(), block()), body().not());
  }
}
