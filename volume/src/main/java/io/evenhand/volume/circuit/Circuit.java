package io.evenhand.volume.circuit;

import io.evenhand.volume.number.Round;
import java.util.List;

/** A condition and an event, compiled to gates over axes. It is shared by all workers. */
public final class Circuit {
  /** Sizes are zero or between these, so that neither underflow nor overflow goes unpaid. */
  public static final double SMALLEST = 1e-150;

  public static final double LARGEST = 1e100;

  public final Axis[] axes;
  public final Gate[] gates;
  public final int given;
  public final int event;
  public final int segments;

  /** Whether a gate is a formula that the condition or the event uses outside any term. */
  public final boolean[] outer;

  /** The most bins on a measured axis: the fewer such axes, the more each can afford. */
  public final int mostBins;

  public final int mostSlots;

  /** No sum in an enclosure errs by more than this share of its terms' absolute values. */
  public final double rounding;

  Circuit(List<Axis> axes, List<Gate> gates, int given, int event) {
    this.axes = axes.toArray(new Axis[0]);
    this.gates = gates.toArray(new Gate[0]);
    this.given = given;
    this.event = event;
    this.segments = axes.isEmpty() ? 0 : axes.get(axes.size() - 1).end;
    int measured = 0;
    for (Axis axis : axes) {
      measured += axis.measured ? 1 : 0;
    }
    this.mostBins = Math.max(16, 256 / Math.max(1, measured));
    this.mostSlots = segments + measured * mostBins;
    this.outer = new boolean[gates.size()];
    outer[given] = true;
    outer[event] = true;
    long operations = 32L + gates.size() + segments;
    for (int g = gates.size() - 1; g >= 0; g--) {
      if (gates.get(g) instanceof Gate.Not not) {
        outer[not.input()] |= outer[g];
      } else if (gates.get(g) instanceof Gate.All all) {
        for (int input : all.inputs()) {
          outer[input] |= outer[g];
        }
      } else if (gates.get(g) instanceof Gate.Trees trees) {
        operations += trees.forest().operations;
      }
    }
    this.rounding = 4 * operations * Round.UNIT;
  }
}
