package io.evenhand.fuzz;

import io.evenhand.frontend.simulate.Happening;
import io.evenhand.frontend.simulate.Luck;
import io.evenhand.frontend.simulate.Observations;
import io.evenhand.frontend.simulate.Real;
import io.evenhand.frontend.simulate.WrittenProgram;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Every run of a program, with its exact mass. A run is a function of some uniform numbers, so the
 * unit cube is cut into boxes on which the run is the same. A discrete draw cuts at the sums of its
 * masses, which is exact. Where a run on a box cannot tell its way, the box is halved, so that one
 * or two continuous draws are enclosed too, rare tails included. What is left counts as unknown.
 */
final class Enumeration implements Luck {
  private static final int MOST_HALVED = 3;
  private static final double LEAST_WIDTH = 0x1p-47;

  /** More than the error of a quantile function, relative to its value. */
  private static final double SLACK = 1e-10;

  private record Side(Rational low, Rational high) {
    Rational width() {
      return high.minus(low);
    }
  }

  private record Region(List<Side> sides, Rational mass) {}

  /** In the order of their cutting, so that a rare region is not kept waiting. */
  private final Deque<Region> waiting = new ArrayDeque<>();

  private final List<Integer> continuous = new ArrayList<>();
  private List<Side> sides = new ArrayList<>();
  private Rational mass = Rational.ONE;
  private int position;

  private Enumeration() {}

  /** Follows at most so many runs, each of at most so many statements. */
  static Observations of(WrittenProgram program, int runs, int fuel) {
    return new Enumeration().explore(program, runs, fuel);
  }

  private Observations explore(WrittenProgram program, int runs, int fuel) {
    Map<Happening, Rational> masses = new LinkedHashMap<>();
    Budget budget = Budget.unlimited();
    waiting.add(new Region(sides, mass));
    // A long fraction counts as several runs.
    for (int i = 0; i < runs && !waiting.isEmpty(); i += 1 + mass.bitLength() / 128) {
      Region region = waiting.remove();
      sides = new ArrayList<>(region.sides);
      mass = region.mass;
      position = 0;
      continuous.clear();
      Happening run = program.play(this, fuel, budget);
      // Boxes get nowhere in many dimensions, so such a run counts as many.
      i += continuous.size() > MOST_HALVED ? runs / 8 : 0;
      if (!run.isDoubtful() || !halve()) {
        masses.merge(run, mass, Rational::plus);
      }
    }
    for (Region region : waiting) {
      masses.merge(Happening.of(Happening.Fate.DOUBT), region.mass, Rational::plus);
    }
    return new Observations(masses, 0);
  }

  private boolean halve() {
    if (continuous.isEmpty() || continuous.size() > MOST_HALVED) {
      return false;
    }
    int widest = Collections.max(continuous, Comparator.comparing(i -> sides.get(i).width()));
    Side side = sides.get(widest);
    if (side.width().doubleValue() < LEAST_WIDTH) {
      return false;
    }
    cut(widest, side.low.plus(side.high).times(Rational.HALF));
    waiting.add(new Region(sides, mass));
    return true;
  }

  /** Goes on below a point, and leaves what is above it for later. */
  private void cut(int index, Rational point) {
    Side side = sides.get(index);
    Rational below = mass.times(point.minus(side.low).dividedBy(side.width()));
    List<Side> rest = new ArrayList<>(sides);
    rest.set(index, new Side(point, side.high));
    waiting.add(new Region(rest, mass.minus(below)));
    sides.set(index, new Side(side.low, point));
    mass = below;
  }

  private Side next() {
    if (position == sides.size()) {
      sides.add(new Side(Rational.ZERO, Rational.ONE));
    }
    return sides.get(position++);
  }

  @Override
  public Real uniform() {
    continuous.add(position);
    Side side = next();
    return Real.between(Real.of(side.low).low(), Real.of(side.high).high());
  }

  @Override
  public Real draw(DoubleUnaryOperator quantile) {
    Real range = uniform();
    double low = quantile.applyAsDouble(Math.max(0, range.low() - 0x1p-52));
    double high = quantile.applyAsDouble(Math.min(1, range.high() + 0x1p-52));
    return Real.between(low - SLACK * Math.abs(low), high + SLACK * Math.abs(high));
  }

  @Override
  public int pick(List<Real> limits) {
    if (limits.stream().anyMatch(limit -> limit.exact() == null)) {
      return Luck.super.pick(limits);
    }
    Side side = next();
    int passed = 0;
    while (passed < limits.size() && limits.get(passed).exact().compareTo(side.low) <= 0) {
      passed++;
    }
    if (passed < limits.size() && limits.get(passed).exact().compareTo(side.high) < 0) {
      cut(position - 1, limits.get(passed).exact());
    }
    return passed;
  }
}
