package io.evenhand.volume.enclosure;

import io.evenhand.volume.circuit.Circuit;
import java.util.Arrays;

/**
 * Two additive functions that hold a value between them: each is a constant plus one entry for each
 * axis, taken at the slot in which the draw lies.
 */
public final class Band {
  public final double[] low;
  public final double[] high;
  public double lowConstant;
  public double highConstant;

  /** Whether each array is in use; if not, that side is its constant. */
  boolean lowVaries;

  public boolean highVaries;

  /** About how much of the band's mean width a split of each axis would work on. */
  public final double[] blame;

  Band(Circuit circuit, boolean mayVary) {
    low = new double[mayVary ? circuit.mostSlots : 0];
    high = new double[low.length];
    blame = new double[circuit.axes.length];
  }

  /** Becomes the band that holds only zero. */
  public void clear(int slots) {
    lowVaries = low.length > 0;
    highVaries = lowVaries;
    Arrays.fill(low, 0, Math.min(slots, low.length), 0);
    Arrays.fill(high, 0, Math.min(slots, low.length), 0);
    Arrays.fill(blame, 0);
    lowConstant = 0;
    highConstant = 0;
  }
}
