package io.evenhand.volume.circuit;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Cuts each draw of some formulas into segments, and turns what uses one draw into lookups. */
final class Axes {
  final List<Axis> all = new ArrayList<>();
  private final Cell cell;
  private final Map<Variable, Integer> numbers = new HashMap<>();
  private final Map<Formula, Optional<Segments>> sets = new HashMap<>();

  Axes(List<Formula> roots, Cell cell) {
    this.cell = cell;
    Map<Variable, NavigableSet<Rational>> cuts = new TreeMap<>();
    for (Node node : Node.postOrder(roots, node -> node.soleVariable() == null)) {
      Variable draw = node.soleVariable();
      if (draw != null) {
        NavigableSet<Rational> points = cuts.computeIfAbsent(draw, key -> new TreeSet<>());
        for (Span span : cell.domain(draw).isFinite() ? List.<Span>of() : spans(node, draw)) {
          if (span.low() != null) {
            points.add(span.low());
          }
        }
      }
    }
    cuts.forEach(
        (draw, points) -> {
          Domain domain = cell.domain(draw);
          numbers.put(draw, all.size());
          int first = all.isEmpty() ? 0 : all.get(all.size() - 1).end;
          all.add(new Axis(draw, domain, domain.cutAt(points), first));
        });
  }

  private List<Span> spans(Node node, Variable draw) {
    List<Span> spans = new ArrayList<>();
    if (node instanceof Term term) {
      OneDraw.pieces(term, draw, cell).forEach(piece -> spans.add(piece.span()));
    } else {
      Domain.Halves halves = OneDraw.split((Formula) node, cell);
      if (halves != null) {
        spans.addAll(halves.yes().spans());
        spans.addAll(halves.no().spans());
      }
    }
    return spans;
  }

  int number(Variable draw) {
    return Objects.requireNonNull(numbers.get(draw));
  }

  /** The segments on which a formula holds, or null unless segments of one axis decide it. */
  @Nullable Segments set(Formula formula) {
    Variable draw = formula.soleVariable();
    return draw == null
        ? null
        : sets.computeIfAbsent(formula, key -> find(key, number(draw))).orElse(null);
  }

  private Optional<Segments> find(Formula formula, int number) {
    Axis axis = all.get(number);
    Domain.Halves halves = OneDraw.split(formula, cell);
    int[] positions = halves == null ? null : axis.locate(halves.yes().spans());
    if (positions == null) {
      return Optional.empty();
    }
    BitSet members = new BitSet();
    for (int i = 0; i < positions.length; i++) {
      members.set(axis.first + i, positions[i] >= 0);
    }
    return Optional.of(new Segments(number, members));
  }

  /**
   * A table for a term in one draw, or null unless it is affine on every segment.
   *
   * @param values receives the term's value on each segment
   */
  Gate.@Nullable Table table(Term term, Variable draw, List<Term> values) {
    Axis axis = all.get(number(draw));
    List<OneDraw.Piece<Term>> pieces = OneDraw.pieces(term, draw, cell);
    List<Span> spans = new ArrayList<>();
    pieces.forEach(piece -> spans.add(piece.span()));
    int[] positions = axis.locate(spans);
    if (positions == null) {
      return null;
    }
    double[] intercepts = new double[positions.length];
    double[] slopes = new double[positions.length];
    double[] radii = new double[positions.length];
    boolean sloped = false;
    for (int i = 0; i < positions.length; i++) {
      Term value = pieces.get(positions[i]).value();
      Interval intercept = Enclosures.ofConstant(Shapes.constantPart(value));
      boolean varies = value.firstVariable() != null;
      slopes[i] = varies ? value.coefficient(0).doubleValue() : 0;
      if (!Shapes.isAffine(value) || (varies && Math.abs(slopes[i]) < Circuit.SMALLEST)) {
        return null;
      }
      intercepts[i] = intercept.middle();
      radii[i] = intercept.width();
      sloped |= varies;
      values.add(value);
    }
    axis.measured |= sloped;
    return new Gate.Table(number(draw), intercepts, slopes, radii);
  }
}
