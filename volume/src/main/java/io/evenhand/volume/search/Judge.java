package io.evenhand.volume.search;

import io.evenhand.solver.Budget;
import io.evenhand.volume.additive.Tail;
import io.evenhand.volume.box.Box;
import io.evenhand.volume.box.Hints;
import io.evenhand.volume.box.Known;
import io.evenhand.volume.box.Masses;
import io.evenhand.volume.box.Slots;
import io.evenhand.volume.circuit.Axis;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Gate;
import io.evenhand.volume.circuit.Segments;
import io.evenhand.volume.enclosure.Band;
import io.evenhand.volume.enclosure.Enclosure;
import io.evenhand.volume.enclosure.Relaxation;
import io.evenhand.volume.number.Round;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the two outcomes in one box, and says where to split it. An undecided comparison still has
 * a chance of at least so much of being true, and of being false, from the tails of its enclosure;
 * Fréchet's inequalities carry those through the connectives. A judge is for one thread.
 */
final class Judge {
  /** Multiplications that make one step of the budget. */
  static final int STEP = 8000;

  private final Circuit circuit;
  private final Budget budget;
  private final boolean convolves;
  private final Slots slots;
  private final Enclosure enclosure;
  private final Hints hints;
  private final Relaxation relaxation;
  private final Cutter cutter;
  private final Tail tail;
  private final Census census;

  // For each formula gate: what is known, and lower bounds on the chances of true and of false.
  private final Known[] known;
  private final double[] trues;
  private final double[] falses;

  // For each undecided formula gate: the comparison or test below it that most needs splitting.
  private final int[] culprits;
  private final double[] urgencies;
  private final int[] axes;

  Judge(Circuit circuit, Budget budget, boolean convolves) {
    this.circuit = circuit;
    this.budget = budget;
    this.convolves = convolves;
    slots = new Slots(circuit);
    enclosure = new Enclosure(circuit, slots);
    hints = new Hints(circuit.axes.length);
    relaxation = new Relaxation(circuit, slots, enclosure, hints, convolves);
    cutter = new Cutter(circuit, slots, enclosure, hints);
    census = new Census(circuit, slots, enclosure, budget);
    tail = new Tail(budget);
    tail.over(slots.chances, slots.starts);
    int count = circuit.gates.length;
    known = new Known[count];
    trues = new double[count];
    falses = new double[count];
    culprits = new int[count];
    urgencies = new double[count];
    axes = new int[count];
  }

  /** Sets a box's masses and cut; returns false if it is undecided and no split can help. */
  boolean assess(Box box) {
    if (!slots.load(box)) {
      return true;
    }
    hints.clear();
    enclosure.enclosed = -1;
    enclosure.work = STEP;
    box.decided = box.decided.clone();
    for (int g = 0; g < known.length; g++) {
      evaluate(g, box.decided);
      if (g % 64 == 63) {
        budget.spend(0);
      }
    }
    budget.spend(enclosure.work / STEP);
    int given = circuit.given;
    int event = circuit.event;
    box.masses = masses(trues[given], falses[given], trues[event], falses[event]);
    box.priority = box.masses.gap();
    if (known[given] == Known.FALSE || (known[given] == Known.TRUE && known[event] != Known.OPEN)) {
      return true;
    }
    box.cut = cut(box, culprits[urgencies[given] > urgencies[event] ? given : event]);
    box.count = box.cut != null && convolves ? census.plan(box) : null;
    return box.cut != null;
  }

  /** Whether the comparison that kept the last box undecided had no finite enclosure. */
  boolean wasEndless() {
    return enclosure.enclosed >= 0 && !enclosure.finite;
  }

  /** Evaluates some more of the points of a box that is being counted. */
  void count(Box box, Box.Count count) {
    slots.load(box);
    for (int g = 0; g < known.length; g++) {
      if (circuit.gates[g] instanceof Gate.Table table) {
        relaxation.table(g, table);
      }
    }
    census.pass(box, count);
  }

  /** The masses in the last box, from lower bounds on the chances of its condition and event. */
  Masses masses(double inside, double outside, double selected, double rejected) {
    double yes = both(inside, selected);
    double no = both(inside, rejected);
    return new Masses(
        Round.productDown(slots.least, yes),
        Round.productUp(slots.most, rest(Math.max(rejected, Round.sumDown(outside, no)))),
        Round.productDown(slots.least, no),
        Round.productUp(slots.most, rest(Math.max(selected, Round.sumDown(outside, yes)))));
  }

  private static double both(double first, double second) {
    return Math.max(0, Round.sumDown(Round.sumDown(first, -1), second));
  }

  private static double rest(double chance) {
    return Math.max(0, Round.sumUp(1, -chance));
  }

  private Box.@Nullable Cut cut(Box box, int culprit) {
    if (circuit.gates[culprit] instanceof Gate.Member member) {
      return new Box.Cut(member.set().axis, member.set(), 0);
    }
    enclosure.enclose(((Gate.Positive) circuit.gates[culprit]).input());
    if (enclosure.finite) {
      // Finer bins are far cheaper than more boxes, but help only while they cause the slack.
      double share = enclosure.coarseness / (enclosure.highMean() - enclosure.lowMean());
      int bins = share > 0.4 ? 2 * box.bins : share < 0.16 ? box.bins / 2 : box.bins;
      box.bins = Math.max(Box.FEWEST_BINS, Math.min(circuit.mostBins, bins));
    }
    return cutter.choose(box);
  }

  private void evaluate(int g, long[] decided) {
    Gate gate = circuit.gates[g];
    if (gate instanceof Gate.Linear linear) {
      relaxation.linear(g, linear);
    } else if (gate instanceof Gate.Relu relu) {
      relaxation.relu(g, relu, Known.read(decided, g)).write(decided, g);
    } else if (gate instanceof Gate.Table table) {
      relaxation.table(g, table);
    } else if (gate instanceof Gate.Trees trees) {
      relaxation.trees(g, trees);
    } else if (gate instanceof Gate.Curve curve) {
      relaxation.curve(g, curve);
    } else if (gate instanceof Gate.Times times) {
      relaxation.times(g, times);
    } else if (gate instanceof Gate.Pick pick) {
      relaxation.pick(g, pick, known[pick.condition()], axes[pick.condition()]);
    } else if (gate instanceof Gate.Positive positive) {
      compare(g, positive, Known.read(decided, g));
      known[g].write(decided, g);
    } else if (gate instanceof Gate.Member member) {
      test(g, member.set());
    } else if (gate instanceof Gate.Not not) {
      copy(g, not.input());
      known[g] = known[not.input()].not();
      trues[g] = falses[not.input()];
      falses[g] = trues[not.input()];
    } else {
      conjoin(g, ((Gate.All) gate).inputs());
    }
  }

  private void set(int g, Known value) {
    known[g] = value;
    trues[g] = value == Known.TRUE ? 1 : 0;
    falses[g] = value == Known.FALSE ? 1 : 0;
    culprits[g] = g;
    urgencies[g] = value == Known.OPEN ? 1 : -1;
    axes[g] = -1;
  }

  private void copy(int g, int from) {
    culprits[g] = culprits[from];
    urgencies[g] = urgencies[from];
    axes[g] = axes[from];
  }

  private void test(int g, Segments set) {
    Axis axis = circuit.axes[set.axis];
    int live = slots.liveBefore[axis.end] - slots.liveBefore[axis.first];
    int inside = slots.live(set);
    set(g, inside == 0 ? Known.FALSE : inside == live ? Known.TRUE : Known.OPEN);
    if (known[g] == Known.OPEN) {
      axes[g] = set.axis;
      double chance = slots.chance(set);
      hints.offer(set, chance * (1 - chance) + 1e-9);
    }
  }

  private void compare(int g, Gate.Positive gate, Known inherited) {
    set(g, inherited);
    if (inherited != Known.OPEN) {
      return;
    }
    enclosure.enclose(gate.input());
    boolean upright = gate.sign() > 0;
    double most = upright ? enclosure.most : -enclosure.least;
    if (upright ? enclosure.least > 0 : enclosure.most < 0) {
      set(g, Known.TRUE);
    } else if (most <= 0 || most < gate.quantum()) {
      set(g, Known.FALSE);
    } else {
      axes[g] = enclosure.widestAxis();
      if (circuit.outer[g] && convolves && enclosure.finite) {
        convolve(g, upright, gate.quantum());
      }
    }
  }

  private void convolve(int g, boolean upright, double quantum) {
    Band band = enclosure.band;
    // Rounding to the lattice should add only a little to the band's own width.
    double step = (enclosure.highMean() - enclosure.lowMean()) / (6 * circuit.axes.length + 24);
    int points = Math.max(400, 3 * slots.count);
    double above = Round.sumDown(band.lowConstant, upright ? 0 : quantum);
    double below = Round.sumDown(-band.highConstant, upright ? quantum : 0);
    above = tail.positive(band.low, 1, above, step, points);
    below = tail.positive(band.high, -1, below, step, points);
    trues[g] = upright ? above : below;
    falses[g] = upright ? below : above;
    // Beside another comparison, even a well-known chance leaves their overlap in doubt.
    urgencies[g] = Math.max(0, 1 - above - below) + Math.min(above, below);
    enclosure.work += 50L * slots.count;
  }

  private void conjoin(int g, int[] inputs) {
    set(g, Known.TRUE);
    for (int input : inputs) {
      if (known[input] == Known.FALSE) {
        set(g, Known.FALSE);
        return;
      }
      if (known[input] == Known.OPEN) {
        known[g] = Known.OPEN;
        trues[g] = both(trues[g], trues[input]);
        falses[g] = Math.max(falses[g], falses[input]);
        if (urgencies[input] > urgencies[g]) {
          copy(g, input);
        }
      }
    }
  }
}
