package io.evenhand.qe.logic;

import io.evenhand.solver.Relation;

/** Sets of signs, as three bits. */
public final class SignSets {
  public static final int NEGATIVE = 1;
  public static final int ZERO = 2;
  public static final int POSITIVE = 4;
  public static final int NONZERO = NEGATIVE | POSITIVE;
  public static final int ANY = NONZERO | ZERO;

  private SignSets() {}

  /** The set that holds only the sign -1, 0 or 1. */
  public static int of(int sign) {
    return 1 << (sign + 1);
  }

  public static int of(Relation relation) {
    return (relation.holds(-1) ? NEGATIVE : 0)
        | (relation.holds(0) ? ZERO : 0)
        | (relation.holds(1) ? POSITIVE : 0);
  }

  public static boolean has(int signs, int sign) {
    return (signs & of(sign)) != 0;
  }

  /** The signs of the negated numbers. */
  public static int mirrored(int signs) {
    return (signs & ZERO) | (signs & NEGATIVE) << 2 | (signs & POSITIVE) >> 2;
  }

  /** The relation to zero of a set that is neither empty nor full. */
  public static Relation relation(int signs) {
    for (Relation relation : Relation.values()) {
      if (of(relation) == signs) {
        return relation;
      }
    }
    throw new IllegalArgumentException("no relation has the signs " + signs);
  }
}
