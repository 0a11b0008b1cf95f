package io.evenhand.volume.tuned;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A branch whose conditions on single draws have moved into its cell.
 *
 * @param chance that of the narrower cell, given the wider
 */
record Narrowing(Branch branch, Interval chance) {
  /** Returns null if there is no such condition. */
  static @Nullable Narrowing of(Branch branch) {
    Cell cell = branch.cell();
    Interval chance = Interval.ONE;
    List<Formula> conjuncts = Shapes.conjuncts(branch.given());
    List<Formula> rest = new ArrayList<>();
    Map<Variable, Domain> narrowed = new HashMap<>();
    for (Formula conjunct : conjuncts) {
      Variable draw = conjunct.soleVariable();
      if (draw == null) {
        rest.add(conjunct);
        continue;
      }
      Domain domain = narrowed.getOrDefault(draw, cell.domain(draw));
      Domain.Halves halves = OneDraw.split(conjunct, cell.only(draw, domain));
      if (halves == null) {
        rest.add(conjunct);
      } else if (halves.yes().isEmpty()) {
        return new Narrowing(new Branch(Formula.FALSE, Formula.FALSE, cell), Interval.ZERO);
      } else {
        chance = chance.times(domain.chanceOf(halves.yes()));
        narrowed.put(draw, halves.yes());
      }
    }
    return rest.size() == conjuncts.size()
        ? null
        : new Narrowing(new Branch(Formula.all(rest), branch.event(), cell.with(narrowed)), chance);
  }
}
