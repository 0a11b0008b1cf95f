package io.evenhand.volume.enclosure;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.box.Hints;
import io.evenhand.volume.box.Known;
import io.evenhand.volume.box.Slots;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Gate;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import java.util.BitSet;

/** Writes each numeric gate, in one box, as a multiple of its inputs plus a remainder. */
public final class Relaxation {
  private final Circuit circuit;
  private final Slots slots;
  private final Enclosure enclosure;
  private final boolean additive;
  private final ReluBand relus;
  private final ForestBand[] forests;

  public Relaxation(
      Circuit circuit, Slots slots, Enclosure enclosure, Hints hints, boolean additive) {
    this.circuit = circuit;
    this.slots = slots;
    this.enclosure = enclosure;
    this.additive = additive;
    this.relus = new ReluBand(slots, enclosure);
    this.forests = new ForestBand[circuit.gates.length];
    for (int g = 0; g < forests.length; g++) {
      if (circuit.gates[g] instanceof Gate.Trees trees) {
        forests[g] = new ForestBand(trees.forest(), slots, enclosure, hints, additive);
      } else if (circuit.gates[g] instanceof Gate.Table table) {
        enclosure.centres[g] = new double[table.slopes().length + circuit.mostBins];
        enclosure.radii[g] = new double[table.slopes().length + circuit.mostBins];
      }
    }
  }

  public void linear(int g, Gate.Linear gate) {
    int[] inputs = gate.inputs();
    double[] weights = gate.weights();
    double size = gate.size();
    for (int i = 0; i < inputs.length; i++) {
      size += (Math.abs(weights[i]) + Circuit.SMALLEST) * enclosure.sizes[inputs[i]];
    }
    enclosure.setSize(g, size);
    enclosure.work += inputs.length;
    enclosure.trouble[g] = -1;
    for (int i = 0; !(size <= Circuit.LARGEST) && i < inputs.length; i++) {
      if (enclosure.sizes[inputs[i]] > Circuit.LARGEST) {
        enclosure.trouble[g] = enclosure.trouble[inputs[i]];
      }
    }
  }

  public void table(int g, Gate.Table gate) {
    int start = slots.starts[gate.axis()];
    int first = circuit.axes[gate.axis()].first;
    double size = 0;
    double doubt = 0;
    for (int s = start; s < slots.starts[gate.axis() + 1]; s++) {
      int segment = slots.segments[s] - first;
      double centre = gate.intercepts()[segment];
      double radius = gate.radii()[segment];
      double own = Math.abs(centre) + radius;
      double slope = gate.slopes()[segment];
      if (slope != 0) {
        double reach = Math.abs(slope) * (slots.to[s] - slots.from[s]) / 2;
        centre += slope * (slots.from[s] + slots.to[s]) / 2;
        radius += reach;
        own += Math.abs(slope) * (Math.abs(slots.from[s]) + Math.abs(slots.to[s]));
        own += Circuit.SMALLEST;
        doubt += 2 * reach * slots.chances[s];
      }
      enclosure.centres[g][s - start] = centre;
      enclosure.radii[g][s - start] = radius;
      size = Math.max(size, own);
    }
    enclosure.setSize(g, size);
    // A table has no input, so this place holds the mean width of its bins.
    enclosure.firstSlopes[g] = doubt;
    enclosure.trouble[g] = gate.axis();
  }

  public void trees(int g, Gate.Trees gate) {
    BitSet tables = gate.forest().tables;
    for (int t = tables.nextSetBit(0); t >= 0; t = tables.nextSetBit(t + 1)) {
      if (enclosure.sizes[t] > Circuit.LARGEST) {
        enclosure.sizes[g] = Double.POSITIVE_INFINITY;
        enclosure.trouble[g] = enclosure.trouble[t];
        return;
      }
    }
    enclosure.setSize(g, forests[g].fill(enclosure.remainder(g, true)));
    enclosure.trouble[g] = -1;
    enclosure.work += 3L * forests[g].work();
  }

  /** Returns whether the ReLU is on, given what the box's ancestors found. */
  public Known relu(int g, Gate.Relu gate, Known inherited) {
    Known on = inherited;
    if (on == Known.OPEN) {
      enclosure.enclose(gate.input());
      on = enclosure.most <= 0 ? Known.FALSE : enclosure.least >= 0 ? Known.TRUE : Known.OPEN;
    }
    if (on != Known.OPEN || !enclosure.finite) {
      pass(g, gate.input(), on == Known.FALSE ? 0 : 1);
      return on;
    }
    double slope =
        additive
            ? relus.fill(enclosure.remainder(g, true))
            : relus.chord(enclosure.remainder(g, false));
    enclosure.firstSlopes[g] = slope;
    enclosure.setSize(g, slope * enclosure.sizes[gate.input()] + 8 * enclosure.norm);
    enclosure.trouble[g] = -1;
    enclosure.work += 4L * slots.count;
    return on;
  }

  private void pass(int g, int input, double slope) {
    enclosure.hasRemainder[g] = false;
    enclosure.firstSlopes[g] = slope;
    enclosure.sizes[g] = slope == 0 ? 0 : enclosure.sizes[input];
    enclosure.trouble[g] = enclosure.trouble[input];
  }

  /** Takes the chord's slope, where that leaves a narrower remainder than no slope. */
  public void curve(int g, Gate.Curve gate) {
    enclosure.enclose(gate.input());
    Interval x = enclosure.range();
    Interval remainder = value(gate, x);
    double slope = 0;
    if (remainder.magnitude() < Circuit.LARGEST && isSmoothOn(gate, x)) {
      Interval left = value(gate, Interval.of(x.lower()));
      Interval right = value(gate, Interval.of(x.upper()));
      double chord = (right.middle() - left.middle()) / x.width();
      if (Math.abs(chord) < Circuit.LARGEST) {
        Interval tilted =
            left.minus(Interval.of(x.lower()).times(chord))
                .hull(right.minus(Interval.of(x.upper()).times(chord)));
        if (x.lower() < 0 && 0 < x.upper()) {
          tilted = tilted.hull(value(gate, Interval.ZERO));
          tilted = tilted.hull(tangent(gate, Interval.of(x.lower(), 0), chord));
          tilted = tilted.hull(tangent(gate, Interval.of(0, x.upper()), chord));
        } else {
          tilted = tilted.hull(tangent(gate, x, chord));
        }
        if (tilted.width() < remainder.width()) {
          remainder = tilted;
          slope = chord;
        }
      }
    }
    enclosure.firstSlopes[g] = slope;
    int axis = enclosure.widestAxis();
    flat(g, remainder, scaled(slope, gate.input()), axis, axis);
  }

  private boolean isSmoothOn(Gate.Curve gate, Interval x) {
    boolean positiveOnly = gate.function() == Smooth.SQRT || gate.function() == Smooth.LOG;
    return enclosure.finite && x.width() > 0 && (!positiveOnly || x.lower() >= 0);
  }

  /**
   * The values that the tangent in the middle of a range takes on it, less a slope. Every curve is
   * convex or concave on each side of zero, so there it lies between its chord and that tangent.
   */
  private static Interval tangent(Gate.Curve gate, Interval x, double slope) {
    Interval middle = Interval.of(x.middle());
    return value(gate, middle)
        .minus(middle.times(slope))
        .plus(slope(gate, middle).minus(Interval.of(slope)).times(x.minus(middle)));
  }

  private static Interval value(Gate.Curve gate, Interval x) {
    Smooth function = gate.function();
    return function == null ? x.pow(gate.exponent()) : Elementary.apply(function, x);
  }

  private static Interval slope(Gate.Curve gate, Interval x) {
    Smooth function = gate.function();
    return function == null
        ? x.pow(gate.exponent() - 1).times(gate.exponent())
        : Elementary.slope(function, x);
  }

  /** a·b = b₀·a + a₀·b − a₀·b₀ + (a − a₀)(b − b₀). */
  public void times(int g, Gate.Times gate) {
    enclosure.enclose(gate.left());
    Interval a = enclosure.range();
    int leftAxis = enclosure.widestAxis();
    enclosure.enclose(gate.right());
    Interval b = enclosure.range();
    int rightAxis = enclosure.widestAxis();
    boolean finite = Double.isFinite(a.width() + b.width());
    Interval a0 = Interval.of(finite ? a.middle() : 0);
    Interval b0 = Interval.of(finite ? b.middle() : 0);
    enclosure.firstSlopes[g] = b0.lower();
    enclosure.secondSlopes[g] = a0.lower();
    flat(
        g,
        a.minus(a0).times(b.minus(b0)).minus(a0.times(b0)),
        scaled(b0.lower(), gate.left()) + scaled(a0.lower(), gate.right()),
        enclosure.finite ? leftAxis : rightAxis,
        rightAxis);
  }

  /**
   * Passes on the branch that the box decides, or else the range of both.
   *
   * @param axis the one that keeps an undecided condition from being decided
   */
  public void pick(int g, Gate.Pick gate, Known condition, int axis) {
    if (condition != Known.OPEN) {
      pass(g, condition == Known.TRUE ? gate.then() : gate.otherwise(), 1);
      enclosure.firstSlopes[g] = condition == Known.TRUE ? 1 : 0;
      enclosure.secondSlopes[g] = 1 - enclosure.firstSlopes[g];
      return;
    }
    enclosure.enclose(gate.then());
    Interval range = enclosure.range();
    enclosure.enclose(gate.otherwise());
    enclosure.firstSlopes[g] = 0;
    enclosure.secondSlopes[g] = 0;
    flat(g, range.hull(enclosure.range()), 0, axis, axis);
  }

  private double scaled(double slope, int input) {
    return slope == 0 ? 0 : (Math.abs(slope) + Circuit.SMALLEST) * enclosure.sizes[input];
  }

  /** Gives a gate a remainder that is one interval, whose width two axes share the blame for. */
  private void flat(int g, Interval range, double inputSize, int firstAxis, int secondAxis) {
    Band remainder = enclosure.remainder(g, false);
    remainder.lowConstant = range.lower();
    remainder.highConstant = range.upper();
    if (firstAxis >= 0) {
      remainder.blame[firstAxis] += range.width() / 2;
    }
    if (secondAxis >= 0) {
      remainder.blame[secondAxis] += range.width() / 2;
    }
    enclosure.setSize(g, inputSize + range.magnitude());
    enclosure.trouble[g] = firstAxis >= 0 ? firstAxis : secondAxis;
  }
}
