package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.number.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A region with linear walls, held as □φ. A box is inside exactly when its faces satisfy that. An
 * unbounded box is the union of the boxes with its open faces at ±M, so it is inside exactly when
 * they satisfy it for every large M.
 */
final class LinearRegion implements Region {
  private final Formula boxes;
  private final List<Node> nodes;

  /** For each node, its children's places in the list; for a comparison, the faces that it uses. */
  private final int[][] operands;

  /** For each comparison, about its coefficients, and last its constant. */
  private final double[][] coefficients;

  /**
   * @param decomposed □φ
   */
  LinearRegion(Formula decomposed, Hyperrectangle cell, Budget budget) {
    Map<Variable, Interval> reach = new HashMap<>();
    Map<Node, Integer> places = new HashMap<>();
    for (int face = 0; face < 2 * cell.dimensions(); face++) {
      reach.put(cell.unknown(face), cell.spans().get(face / 2).range().rounded());
      places.put(cell.unknown(face), face);
    }
    boxes = new RangeSimplifier(reach, budget).rewrite(decomposed);
    nodes = Node.postOrder(List.of(boxes), node -> !(node instanceof Comparison));
    operands = new int[nodes.size()][];
    coefficients = new double[nodes.size()][];
    for (int place = 0; place < nodes.size(); place++) {
      Node node = nodes.get(place);
      places.put(node, place);
      Term term = node instanceof Comparison comparison ? comparison.term() : null;
      int count = term == null ? node.childCount() : term.addendCount();
      operands[place] = new int[count];
      coefficients[place] = new double[count + 1];
      for (int i = 0; i < count; i++) {
        Node operand = term == null ? node.child(i) : term.addend(i);
        operands[place][i] = Objects.requireNonNull(places.get(operand));
        coefficients[place][i] = term == null ? 0 : estimate(term.coefficient(i));
      }
      coefficients[place][count] = term == null ? 0 : estimate(term.offset());
    }
  }

  /** NaN for a number so large or small that a product with it might overflow or underflow. */
  private static double estimate(Rational number) {
    double value = number.doubleValue();
    return number.isZero() || Math.abs(Math.getExponent(value)) < 400 ? value : Double.NaN;
  }

  @Override
  public Formula proposals() {
    return boxes;
  }

  @Override
  public boolean contains(Hyperrectangle box) {
    double[] faces = new double[2 * box.dimensions()];
    for (int face = 0; face < faces.length; face++) {
      Rational at = box.face(face);
      faces[face] = at == null ? Double.NaN : estimate(at);
    }
    boolean[] holds = new boolean[nodes.size()];
    for (int place = 0; place < holds.length; place++) {
      Node node = nodes.get(place);
      if (node instanceof Comparison comparison) {
        int sign = plainSign(place, faces);
        holds[place] =
            comparison
                .relation()
                .holds(sign != 0 ? sign : exactSign(place, comparison.term(), box));
      } else if (node instanceof Formula.Junction junction) {
        boolean all = junction.isConjunction();
        holds[place] = all;
        for (int operand : operands[place]) {
          holds[place] = all ? holds[place] && holds[operand] : holds[place] || holds[operand];
        }
      } else {
        holds[place] =
            node instanceof Formula.Truth truth ? truth.value() : !holds[operands[place][0]];
      }
    }
    return holds[holds.length - 1];
  }

  /**
   * The sign if floating point can tell it, else zero. Each of the n products errs by under 5 ·
   * 2⁻⁵³ of its size, and adding them errs by under n · 2⁻⁵³ of all their sizes.
   */
  private int plainSign(int place, double[] faces) {
    int count = operands[place].length;
    double value = coefficients[place][count];
    double size = Math.abs(value);
    for (int i = 0; i < count; i++) {
      double product = coefficients[place][i] * faces[operands[place][i]];
      value += product;
      size += Math.abs(product);
    }
    return Math.abs(value) > size * (count + 8) * 0x1p-52 ? (int) Math.signum(value) : 0;
  }

  private int exactSign(int place, Term term, Hyperrectangle box) {
    Rational slope = Rational.ZERO;
    for (int i = 0; i < term.addendCount(); i++) {
      int face = operands[place][i];
      if (box.face(face) == null) {
        slope =
            Hyperrectangle.isUpper(face)
                ? slope.plus(term.coefficient(i))
                : slope.minus(term.coefficient(i));
      }
    }
    if (!slope.isZero()) {
      return slope.signum();
    }
    Rational value = term.offset();
    for (int i = 0; i < term.addendCount(); i++) {
      Rational at = box.face(operands[place][i]);
      value = at == null ? value : value.plus(term.coefficient(i).times(at));
    }
    return value.signum();
  }
}
