package io.evenhand.volume.box;

/** What a box settles about a condition, or about whether a ReLU is on. */
public enum Known {
  OPEN,
  TRUE,
  FALSE;

  public Known not() {
    return this == OPEN ? OPEN : this == TRUE ? FALSE : TRUE;
  }

  /** Reads a gate's two bits. */
  public static Known read(long[] bits, int gate) {
    long code = bits[gate / 32] >>> (2 * (gate % 32));
    return (code & 1) != 0 ? TRUE : (code & 2) != 0 ? FALSE : OPEN;
  }

  /** Sets a gate's two bits, which were clear or the same. */
  public void write(long[] bits, int gate) {
    bits[gate / 32] |= (this == TRUE ? 1L : this == FALSE ? 2L : 0L) << (2 * (gate % 32));
  }
}
