package io.evenhand.volume.additive;

import io.evenhand.solver.Budget;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Carries the distribution of a loop's state from round to round, at second order. {@link
 * WalkPlanner} finds the stages.
 *
 * <p>Let V be the chance of some ending, as a function of the state before a stride whose density f
 * has the total variation τ. V is a function from 0 to 1 smoothed by f, so its slope is at most τ /
 * 2, and within a cell of width h it is at most hτ / 4 from its value in the middle. Evening the
 * state's measure out over each cell keeps the cell's mass, and so changes the ending's chance by
 * at most the measure's roughness times hτ / 4. Evening out the stride costs the same with the
 * roles exchanged. The sum of two such measures has a density that is linear on each cell, and the
 * routes cut that exactly. Mass that rounding or a cut tail loses is only missed by lower bounds,
 * and each upper bound is 1 less the lower bound of the other endings.
 */
public final class Walk extends Part {
  private static final int BYTES_PER_POINT = 300;

  private final List<WalkPlanner.Route> start;

  /** Each stage after all that lead to it. */
  private final List<WalkPlanner.Stage> stages = new ArrayList<>();

  private int points = 128;

  private Walk(List<WalkPlanner.Route> start) {
    this.start = start;
    enter(start);
    for (int i = 0; i < stages.size(); i++) {
      enter(stages.get(i).routes);
    }
  }

  private void enter(List<WalkPlanner.Route> routes) {
    for (WalkPlanner.Route route : routes) {
      WalkPlanner.Stage next = route.next();
      if (next != null && --next.entries == 0) {
        stages.add(next);
      }
    }
  }

  /** Returns null unless the question is a walk. */
  public static @Nullable Part of(Branch branch, Budget budget) {
    List<WalkPlanner.Route> start = WalkPlanner.plan(branch, budget);
    return start == null ? null : new Walk(start);
  }

  @Override
  protected boolean improve(Workspace workspace) {
    double width = Math.max(yes().width(), no().width());
    Pass pass = new Pass(width / (200 * stages.size()), workspace.budget());
    pass.send(start, null, 1);
    for (WalkPlanner.Stage stage : stages) {
      pass.advance(stage);
    }
    // The margin covers the rounding of the error itself.
    Interval error = Interval.of(1.001 * pass.error + Round.TINY);
    Interval neither = pass.ended(WalkPlanner.Ending.NEITHER);
    Interval yes = pass.ended(WalkPlanner.Ending.YES);
    Interval no = pass.ended(WalkPlanner.Ending.NO);
    if (Double.isFinite(error.upper())) {
      learn(bounds(yes, no.plus(neither), error), bounds(no, yes.plus(neither), error));
    }
    points *= 2;
    return points < 1 << 23
        && (long) points * BYTES_PER_POINT * pass.mostWaiting < workspace.budget().memory() / 2;
  }

  private static Interval bounds(Interval own, Interval others, Interval error) {
    return Interval.of(own.minus(error).lower(), Interval.ONE.minus(others).plus(error).upper());
  }

  /** One run through the stages, on lattices of about a number of points. */
  private final class Pass {
    private final double share;
    private final Budget budget;
    private final Convolution convolution;
    private final Map<WalkPlanner.Stage, List<CellMasses>> arriving = new HashMap<>();
    private final Map<WalkPlanner.Stage, Double> starting = new HashMap<>();
    private final Map<WalkPlanner.Ending, Double> endings = new HashMap<>();
    private final Map<Object, CellMasses> strides = new HashMap<>();
    double error;
    int mostWaiting = 1;

    Pass(double share, Budget budget) {
      this.share = share;
      this.budget = budget;
      this.convolution = new Convolution(budget);
    }

    Interval ended(WalkPlanner.Ending ending) {
      return Interval.of(endings.getOrDefault(ending, 0.0));
    }

    /** Sends on a measure, or only a mass where no state has been drawn. No route cuts either. */
    void send(List<WalkPlanner.Route> routes, @Nullable CellMasses cells, double mass) {
      for (WalkPlanner.Route route : routes) {
        deliver(route, cells, Round.productDown(mass, route.chance()));
      }
    }

    private void deliver(WalkPlanner.Route route, @Nullable CellMasses cells, double mass) {
      WalkPlanner.Stage next = route.next();
      if (next == null) {
        endings.merge(route.ending(), mass, Round::sumDown);
      } else if (!next.carries) {
        starting.merge(next, mass, Round::sumDown);
      } else {
        arriving.computeIfAbsent(next, key -> new ArrayList<>()).add(Objects.requireNonNull(cells));
        mostWaiting = Math.max(mostWaiting, arriving.size() / 8);
      }
    }

    void advance(WalkPlanner.Stage stage) {
      List<CellMasses> parts = Objects.requireNonNullElse(arriving.remove(stage), List.of());
      Interval bulk = stage.stride.bulk(share);
      Interval range = stage.carries && !parts.isEmpty() ? parts.get(0).range() : Interval.ZERO;
      double h = 0;
      for (CellMasses part : parts) {
        range = range.hull(part.range());
        h = Math.max(h, part.h());
      }
      h = Math.max(h, Math.scalb(1.0, Math.getExponent((range.width() + bulk.width()) / points)));
      if ((stage.carries && parts.isEmpty())
          || !(range.magnitude() + bulk.magnitude() < 0x1p45 * h && h > 1e-100 && h < 1e100)) {
        return;
      }
      CellMasses step = cells(stage.stride, bulk, h);
      if (!stage.carries) {
        double mass = starting.getOrDefault(stage, 0.0);
        double[] masses = step.masses().clone();
        Arrays.setAll(masses, k -> Round.productDown(masses[k], mass));
        send(stage.routes, new CellMasses(h, step.first(), masses, mass * step.roughness()), mass);
        return;
      }
      CellMasses state = parts.get(0).atLeast(h);
      for (CellMasses part : parts.subList(1, parts.size())) {
        state = state.plus(part.atLeast(h));
      }
      state = state.trimmed(share);
      error +=
          h
              / 4
              * (state.roughness() * stage.stride.variation()
                  + step.roughness() * state.variation());
      double[] nodes = convolution.product(state.masses(), step.masses());
      budget.spend(1 + (long) nodes.length * (1 + stage.routes.size()) / 1000);
      for (WalkPlanner.Route route : stage.routes) {
        Interval between = route.between();
        CellMasses part =
            CellMasses.between(
                nodes,
                h,
                state.first() + step.first(),
                between.lower(),
                between.upper(),
                route.chance());
        if (part != null) {
          deliver(route, part, part.total() * (1 - 2 * (part.masses().length + 1) * Round.UNIT));
        }
      }
    }

    /** Most rounds of a loop have the same stride. */
    private CellMasses cells(Stride stride, Interval bulk, double h) {
      Object key =
          List.of(
              stride.domain().law().identity(),
              stride.domain().spans(),
              stride.factor(),
              stride.shift().toString(),
              h);
      CellMasses cells = strides.get(key);
      if (cells == null) {
        cells = stride.cells(bulk, h, budget);
        budget.spend((long) cells.masses().length * stride.domain().spans().size() / 64);
        if (strides.size() == 8) {
          strides.clear();
        }
        strides.put(key, cells);
      }
      return cells;
    }
  }
}
