package io.evenhand.volume.enclosure;

import io.evenhand.volume.box.Slots;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Gate;
import io.evenhand.volume.number.Interval;
import java.util.Arrays;

/**
 * Encloses a gate between two additive functions of the draws, in one box.
 *
 * <p>Every gate that is not linear is written as a multiple of its inputs plus a remainder, which
 * lies in a {@link Band} of its own. Substituting backwards, as CROWN does, then gives any gate as
 * a linear function of tables and remainders, in which paths of opposite sign cancel exactly.
 *
 * <p>Rounding is paid for once. Each gate has a size, which bounds its value and every number that
 * its remainder was computed from. Substituting a gate with the factor λ, whatever double that is,
 * errs by at most the circuit's rounding share of |λ| · size.
 */
public final class Enclosure {
  private final Circuit circuit;
  private final Slots slots;
  private final Accumulator lows = new Accumulator();
  private final Accumulator highs = new Accumulator();
  private final Accumulator blames = new Accumulator();

  // For each gate, as its evaluation left them.
  public final double[] sizes;
  final double[] firstSlopes;
  final double[] secondSlopes;
  public final Band[] remainders;
  public final boolean[] hasRemainder;

  /** A table's value in each slot of its axis, and how far the true value may be from it. */
  public final double[][] centres;

  public final double[][] radii;

  /** For a gate of endless size, the axis whose splitting may bound it. */
  final int[] trouble;

  // The last gate that was enclosed.
  public final Band band;
  public final double[] factors;
  public int enclosed = -1;
  public boolean finite;
  public double error;
  public double least;
  public double most;

  /** About the part of the band's mean width that finer bins would remove. */
  public double coarseness;

  /** At least the sum of the largest absolute values in the band. */
  double norm;

  // For each axis, the extremes and about the means of the band's two sides.
  public final double[] lowest;
  public final double[] highest;
  public final double[] lowMeans;
  public final double[] highMeans;

  /** Roughly the multiplications done, which the search turns into steps. */
  public long work;

  public Enclosure(Circuit circuit, Slots slots) {
    this.circuit = circuit;
    this.slots = slots;
    int count = circuit.gates.length;
    sizes = new double[count];
    firstSlopes = new double[count];
    secondSlopes = new double[count];
    remainders = new Band[count];
    hasRemainder = new boolean[count];
    centres = new double[count][];
    radii = new double[count][];
    trouble = new int[count];
    factors = new double[count];
    band = new Band(circuit, true);
    lowest = new double[circuit.axes.length];
    highest = new double[lowest.length];
    lowMeans = new double[lowest.length];
    highMeans = new double[lowest.length];
  }

  void setSize(int gate, double size) {
    sizes[gate] =
        size == 0
            ? 0
            : size <= Circuit.LARGEST ? Math.max(size, Circuit.SMALLEST) : Double.POSITIVE_INFINITY;
  }

  /** A gate's remainder, cleared for it to fill. */
  Band remainder(int gate, boolean varies) {
    if (remainders[gate] == null) {
      remainders[gate] = new Band(circuit, varies);
    }
    remainders[gate].clear(slots.count);
    hasRemainder[gate] = true;
    return remainders[gate];
  }

  /** Encloses a gate, all of whose predecessors have been evaluated in this box. */
  public void enclose(int target) {
    if (target == enclosed) {
      return;
    }
    enclosed = target;
    finite = sizes[target] <= Circuit.LARGEST;
    least = Double.NEGATIVE_INFINITY;
    most = Double.POSITIVE_INFINITY;
    if (!finite) {
      return;
    }
    band.clear(slots.count);
    Arrays.fill(factors, 0, target, 0);
    factors[target] = 1;
    lows.start(band.low, slots.count);
    highs.start(band.high, slots.count);
    blames.start(band.blame, band.blame.length);
    coarseness = 0;
    double scale = 0;
    for (int g = target; g >= 0; g--) {
      if (factors[g] != 0 && sizes[g] != 0) {
        scale += Math.abs(factors[g]) * sizes[g];
        substitute(g, factors[g]);
      }
    }
    lows.finish();
    highs.finish();
    blames.finish();
    work += target + 4L * slots.count;
    error = scale * circuit.rounding;
    band.lowConstant -= error;
    band.highConstant += error;
    summarise();
  }

  private void substitute(int g, double factor) {
    Gate gate = circuit.gates[g];
    if (gate instanceof Gate.Linear linear) {
      int[] inputs = linear.inputs();
      double[] weights = linear.weights();
      for (int i = 0; i < inputs.length; i++) {
        factors[inputs[i]] += factor * weights[i];
      }
      band.lowConstant += factor * linear.offset();
      band.highConstant += factor * linear.offset();
      work += inputs.length;
      return;
    }
    if (gate instanceof Gate.Relu relu) {
      factors[relu.input()] += factor * firstSlopes[g];
    } else if (gate instanceof Gate.Table table) {
      addTable(g, table.axis(), factor);
    } else if (gate instanceof Gate.Curve curve) {
      factors[curve.input()] += factor * firstSlopes[g];
    } else if (gate instanceof Gate.Times times) {
      factors[times.left()] += factor * firstSlopes[g];
      factors[times.right()] += factor * secondSlopes[g];
    } else if (gate instanceof Gate.Pick pick) {
      factors[pick.then()] += factor * firstSlopes[g];
      factors[pick.otherwise()] += factor * secondSlopes[g];
    }
    if (hasRemainder[g]) {
      addRemainder(remainders[g], factor);
    }
  }

  private void addRemainder(Band remainder, double factor) {
    if (remainder.lowVaries) {
      (factor > 0 ? lows : highs).add(remainder.low, factor);
    }
    if (remainder.highVaries) {
      (factor > 0 ? highs : lows).add(remainder.high, factor);
    }
    band.lowConstant += factor * (factor > 0 ? remainder.lowConstant : remainder.highConstant);
    band.highConstant += factor * (factor > 0 ? remainder.highConstant : remainder.lowConstant);
    blames.add(remainder.blame, Math.abs(factor));
    work += slots.count / 2;
  }

  private void addTable(int g, int axis, double factor) {
    double[] centre = centres[g];
    double[] radius = radii[g];
    double[] low = band.low;
    double[] high = band.high;
    double size = Math.abs(factor);
    int start = slots.starts[axis];
    int length = slots.starts[axis + 1] - start;
    for (int i = 0; i < length; i++) {
      low[start + i] += factor * centre[i] - size * radius[i];
      high[start + i] += factor * centre[i] + size * radius[i];
    }
    band.blame[axis] += size * firstSlopes[g];
    coarseness += size * firstSlopes[g];
  }

  /** The error term is large enough to cover these sums too. */
  private void summarise() {
    least = band.lowConstant;
    most = band.highConstant;
    norm = Math.abs(least) + Math.abs(most);
    double[] low = band.low;
    double[] high = band.high;
    double[] chances = slots.chances;
    for (int j = 0; j < lowest.length; j++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      double lowMean = 0;
      double highMean = 0;
      for (int s = slots.starts[j]; s < slots.starts[j + 1]; s++) {
        min = low[s] < min ? low[s] : min;
        max = high[s] > max ? high[s] : max;
        lowMean += chances[s] * low[s];
        highMean += chances[s] * high[s];
      }
      lowest[j] = min;
      highest[j] = max;
      lowMeans[j] = lowMean;
      highMeans[j] = highMean;
      least += min;
      most += max;
      norm += Math.abs(min) + Math.abs(max);
    }
    finite = error <= Circuit.LARGEST;
    if (!finite) {
      least = Double.NEGATIVE_INFINITY;
      most = Double.POSITIVE_INFINITY;
    }
  }

  Interval range() {
    return Interval.of(least, most);
  }

  /** About the mean of the band's lower side. */
  public double lowMean() {
    return total(band.lowConstant, lowMeans);
  }

  /** About the mean of the band's upper side. */
  public double highMean() {
    return total(band.highConstant, highMeans);
  }

  private static double total(double constant, double[] parts) {
    for (double part : parts) {
      constant += part;
    }
    return constant;
  }

  /** The axis that does most to keep the last enclosure from being a point, or -1 if none does. */
  public int widestAxis() {
    if (!finite) {
      return trouble[enclosed];
    }
    int widest = -1;
    double width = 0;
    for (int j = 0; j < lowest.length; j++) {
      double own = highest[j] - lowest[j] + band.blame[j];
      if (own > width && slots.canSplit(j)) {
        width = own;
        widest = j;
      }
    }
    return widest;
  }
}
