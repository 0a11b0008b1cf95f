package io.evenhand.frontend.explain;

import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.verify.Basis;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Simplifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An event among some people, where two continuous draws decide it.
 *
 * @param cell the draws' domains among those people
 * @param populated what is known of where they are, in terms of the two draws alone
 */
record Plane(
    @Nullable String group, Cell cell, Formula event, Formula populated, Scale x, Scale y) {
  /** A user's variable that is {@code offset + slope · draw}. */
  record Scale(String name, Variable draw, Rational offset, Rational slope, Domain domain) {
    Rational drawAt(Rational value) {
      return value.minus(offset).dividedBy(slope);
    }

    /** About the value with this much of the mass below it. */
    double quantile(double p) {
      double drawn = domain.law().quantile(slope.signum() > 0 ? p : 1 - p);
      return offset.doubleValue() + slope.doubleValue() * drawn;
    }
  }

  /** Empty unless there are two such draws among those who meet a condition. */
  static Optional<Plane> of(
      Basis basis, Formula event, Formula given, @Nullable String group, Budget budget) {
    Program program = basis.program();
    List<Formula> facts = Shapes.conjuncts(given);
    Cell cell = Cell.of(program.draws());
    for (Formula fact : facts) {
      cell = narrowed(cell, fact);
    }
    // A comparison of several draws is taken as known, so that what it guards falls away.
    Simplifier among =
        new Simplifier(
            cell,
            facts.stream()
                .filter(Comparison.class::isInstance)
                .map(Comparison.class::cast)
                .toList());
    Formula simple = among.rewrite(event);
    List<Variable> axes = continuous(simple.variables(), cell);
    if (axes.size() == 1 && group == null) {
      axes = continuous(new TreeSet<>(program.draws().keySet()), cell);
    }
    if (axes.size() != 2) {
      return Optional.empty();
    }
    List<Trait> traits = Trait.of(basis, budget);
    List<Formula> visible = new ArrayList<>();
    for (Formula fact : Shapes.conjuncts(new Simplifier(cell).rewrite(given))) {
      if (axes.containsAll(fact.variables())) {
        visible.add(fact);
      }
    }
    return Optional.of(
        new Plane(
            group,
            cell,
            simple,
            Formula.all(visible),
            scale(axes.get(0), traits, among, cell),
            scale(axes.get(1), traits, among, cell)));
  }

  /** Drops the values of a discrete draw that a fact about it alone rules out. */
  private static Cell narrowed(Cell cell, Formula fact) {
    Variable draw = fact.soleVariable();
    if (draw == null || !cell.domain(draw).isFinite()) {
      return cell;
    }
    Domain.Halves halves = OneDraw.split(fact, cell);
    return halves == null || halves.yes().isEmpty() ? cell : cell.with(draw, halves.yes());
  }

  private static List<Variable> continuous(SortedSet<Variable> draws, Cell cell) {
    return draws.stream().filter(draw -> !cell.domain(draw).isFinite()).toList();
  }

  /** The first variable that is a linear function of a draw, or whose logarithm is. */
  private static Scale scale(Variable draw, List<Trait> traits, Simplifier among, Cell cell) {
    for (Trait trait : traits) {
      Term term = among.rewrite(trait.term());
      String name = trait.name();
      if (term instanceof Term.Call call && call.function() == Smooth.EXP) {
        term = call.argument();
        name = "log(" + name + ")";
      }
      if (term.addendCount() == 1 && term.addend(0).equals(draw)) {
        return new Scale(name, draw, term.offset(), term.coefficient(0), cell.domain(draw));
      }
    }
    String name = draw.name().isEmpty() ? "a draw" : "the random part of " + draw.name();
    return new Scale(name, draw, Rational.ZERO, Rational.ONE, cell.domain(draw));
  }

  /** Whether discrete draws also decide the event. */
  boolean hasOtherDraws() {
    return !List.of(x.draw, y.draw).containsAll(event.variables());
  }
}
