package io.evenhand.qe.numeric;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How far a point is from meeting a formula with a margin, in floating point: the sum of the
 * squared shortfalls of its comparisons, taking the nearest part of each disjunction.
 */
final class Violations {
  /** By how much a comparison's term has to change, and its gradient. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Shortfall(double change, double[] gradient) {}

  private final FlatFormula flat;
  private final double[] values;

  /** For each formula, the distance from being false, and from being true. */
  private final double[][] distances;

  private double margin;

  Violations(FlatFormula flat) {
    this.flat = flat;
    values = new double[flat.nodes.length];
    distances = new double[2][flat.nodes.length];
  }

  double at(double[] point, double margin) {
    this.margin = margin;
    for (int i = 0; i < point.length; i++) {
      values[flat.variables[i]] = point[i];
    }
    for (int i = 0; i < values.length; i++) {
      if (flat.nodes[i] instanceof Formula) {
        distances[0][i] = distance(i, 0);
        distances[1][i] = distance(i, 1);
      } else {
        values[i] = value(i);
      }
    }
    return distances[1][flat.root()];
  }

  private double value(int i) {
    int[] parts = flat.children[i];
    if (flat.nodes[i] instanceof Product product) {
      return productWithout(product, parts, -1);
    }
    if (FlatFormula.isSum(flat.nodes[i])) {
      double sum = flat.weights[i][parts.length].low();
      for (int j = 0; j < parts.length; j++) {
        sum += flat.weights[i][j].low() * values[parts[j]];
      }
      return sum;
    }
    return flat.nodes[i] instanceof Term.Choice ? values[taken(parts)] : values[i];
  }

  private int taken(int[] choice) {
    return choice[distances[1][choice[0]] < distances[0][choice[0]] ? 1 : 2];
  }

  /** The product, with one factor's exponent lowered by one. */
  private double productWithout(Product product, int[] parts, int lowered) {
    double result = 1;
    for (int j = 0; j < parts.length; j++) {
      int exponent = product.exponent(j) - (j == lowered ? 1 : 0);
      double base = exponent < 0 ? 1 / values[parts[j]] : values[parts[j]];
      for (int rest = Math.abs(exponent); rest > 0; rest >>= 1, base *= base) {
        result *= (rest & 1) == 0 ? 1 : base;
      }
    }
    return result;
  }

  private double distance(int i, int truth) {
    Node node = flat.nodes[i];
    if (node instanceof Comparison) {
      double change = change(i, truth);
      return Double.isNaN(change) ? DoubleRange.INFINITY : change * change;
    }
    if (node instanceof Formula.Junction junction) {
      boolean every = junction.isConjunction() == (truth == 1);
      double total = every ? 0 : DoubleRange.INFINITY;
      for (int part : flat.children[i]) {
        total = every ? total + distances[truth][part] : Math.min(total, distances[truth][part]);
      }
      return total;
    }
    return node instanceof Formula.Not ? distances[1 - truth][flat.children[i][0]] : 0;
  }

  private double change(int i, int truth) {
    Relation written = ((Comparison) flat.nodes[i]).relation();
    Relation relation = truth == 1 ? written : written.negated();
    double value = values[flat.children[i][0]];
    double room = relation.holds(0) ? margin : Math.max(margin, LocalSearch.LEAST_MARGIN);
    if (relation.holds(1) && (value >= 0 || !relation.holds(-1))) {
      return Math.max(0, room - value);
    }
    return relation.holds(-1) ? Math.min(0, -room - value) : -value;
  }

  /** Those that make up the distance at the latest point. */
  List<Shortfall> shortfalls() {
    boolean[][] wanted = new boolean[2][values.length];
    wanted[1][flat.root()] = true;
    List<Shortfall> found = new ArrayList<>();
    for (int i = flat.root(); i >= 0; i--) {
      for (int truth = 0; truth <= 1; truth++) {
        if (!wanted[truth][i] || distances[truth][i] == 0) {
          continue;
        }
        int[] parts = flat.children[i];
        if (flat.nodes[i] instanceof Formula.Junction junction) {
          boolean every = junction.isConjunction() == (truth == 1);
          for (int part : parts) {
            if (every || distances[truth][part] == distances[truth][i]) {
              wanted[truth][part] = true;
              if (!every) {
                break;
              }
            }
          }
        } else if (flat.nodes[i] instanceof Comparison) {
          found.add(new Shortfall(change(i, truth), gradient(parts[0])));
        } else {
          wanted[1 - truth][parts[0]] = true;
        }
      }
    }
    return found;
  }

  private double[] gradient(int term) {
    double[] slopes = new double[values.length];
    slopes[term] = 1;
    for (int i = term; i >= 0; i--) {
      int[] parts = flat.children[i];
      if (slopes[i] != 0 && flat.nodes[i] instanceof Term.Choice) {
        slopes[taken(parts)] += slopes[i];
      } else if (slopes[i] != 0 && flat.nodes[i] instanceof Product product) {
        for (int j = 0; j < parts.length; j++) {
          slopes[parts[j]] += slopes[i] * product.exponent(j) * productWithout(product, parts, j);
        }
      } else if (slopes[i] != 0 && FlatFormula.isSum(flat.nodes[i])) {
        for (int j = 0; j < parts.length; j++) {
          slopes[parts[j]] += slopes[i] * flat.weights[i][j].low();
        }
      }
    }
    return Arrays.stream(flat.variables).mapToDouble(variable -> slopes[variable]).toArray();
  }
}
