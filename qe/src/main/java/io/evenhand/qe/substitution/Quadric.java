package io.evenhand.qe.substitution;

import io.evenhand.qe.algebra.Division;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.SignSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a whole block of variables x that occur only through one definite quadratic u = g(x),
 * and a few linear forms t = m·x, by u and t. So a ball or an ellipsoid of any dimension costs no
 * more than a disc.
 *
 * <p>Let H be g's Hessian, and y be x less the point where g is least. In the inner product that H
 * defines, y·y is 2(u − min g), and y's product with H⁻¹m is t less its value at that point. Some y
 * has given products with itself and with k vectors exactly when their Gram matrix is positive
 * semidefinite, provided that there are more than k dimensions: what is left of y's length then
 * goes in a direction orthogonal to all k. For one form, that says that t lies between its two
 * optima over the ellipsoid g(x) = u. The Gram matrix is minus the Schur complement of H in the
 * Hessian bordered by the forms, and is semidefinite when no principal minor is negative.
 */
final class Quadric {
  private static final int MOST_FORMS = 2;

  private final int[] block;
  private final Meter meter;
  private final List<Polynomial> forms = new ArrayList<>();

  private Quadric(BitSet block, Meter meter) {
    this.block = block.stream().toArray();
    this.meter = meter;
  }

  /**
   * A condition that the block's variables can meet exactly when they can meet the body, or null.
   *
   * @param isKnown true only of conditions on the other variables that hold wherever the body does
   */
  static @Nullable Condition reduce(
      BitSet block, Condition body, Predicate<Condition> isKnown, Meter meter) {
    int first = block.nextSetBit(0);
    for (Atom atom : block.cardinality() < 2 ? List.<Atom>of() : body.atoms()) {
      Polynomial candidate = atom.polynomial();
      if (block.stream().allMatch(variable -> candidate.degree(variable) == 2)) {
        boolean downward = candidate.coefficients(first)[2].leadingSign() < 0;
        Condition reduced =
            new Quadric(block, meter)
                .reduce(downward ? candidate.negate() : candidate, body, isKnown);
        if (reduced != null) {
          return reduced;
        }
      }
    }
    return null;
  }

  private @Nullable Condition reduce(Polynomial g, Condition body, Predicate<Condition> isKnown) {
    if (Arrays.stream(block).anyMatch(variable -> !isAffine(g.derivative(variable)))) {
      return null;
    }
    Map<Atom, Condition> restated = new HashMap<>();
    for (Atom atom : body.atoms()) {
      Polynomial polynomial = restate(atom.polynomial(), g);
      if (polynomial == null || forms.size() > Math.min(MOST_FORMS, block.length - 1)) {
        return null;
      }
      restated.put(atom, Condition.of(polynomial, atom.signs()));
    }
    Polynomial[][] matrix = bordered(g);
    List<Condition> parts = new ArrayList<>();
    for (int pivot = 0; pivot < block.length; pivot++) {
      // By Sylvester's criterion H is definite; and the first pivot is what restating scaled by.
      Condition positive = Condition.of(matrix[pivot][pivot], SignSets.POSITIVE);
      if (!isKnown.test(positive)) {
        return null;
      }
      parts.add(positive);
      eliminate(matrix, pivot);
    }
    Polynomial volume = matrix[block.length - 1][block.length - 1];
    for (int chosen = 1; chosen < 2 << forms.size(); chosen += 2) {
      int[] rows =
          BitSet.valueOf(new long[] {chosen}).stream().map(i -> i + block.length).toArray();
      Polynomial minor = minor(matrix, rows, rows);
      minor = Division.exact(minor, volume.pow(rows.length - 1, meter), meter);
      parts.add(
          Condition.of(
              rows.length % 2 == 0 ? minor : minor.negate(), SignSets.ZERO | SignSets.POSITIVE));
    }
    parts.add(body.map(restated::get));
    return Condition.all(parts);
  }

  /** A positive multiple in u and t, which take the block's first variables; or null. */
  private @Nullable Polynomial restate(Polynomial polynomial, Polynomial g) {
    meter.count(polynomial.size() * block.length);
    Polynomial[] powers = polynomial.coefficients(block[0]);
    Polynomial lead = g.coefficients(block[0])[2];
    Polynomial square = powers.length == 3 ? powers[2] : Polynomial.ZERO;
    Polynomial share = Division.tryExact(square, lead, meter);
    Polynomial rest = share == null ? polynomial.times(lead, meter) : polynomial;
    share = share == null ? square : share;
    rest = rest.minus(share.times(g, meter));
    if (!isFree(share) || !isAffine(rest)) {
      return null;
    }
    Polynomial offset = atOrigin(rest);
    Polynomial result = offset.plus(share.timesPower(block[0], 1));
    Polynomial linear = rest.minus(offset);
    if (linear.isZero()) {
      return result;
    }
    Polynomial form = linear.normal();
    if (!forms.contains(form)) {
      forms.add(form);
    }
    int index = 1 + forms.indexOf(form);
    return index < block.length
        ? result.plus(Division.exact(linear, form, meter).timesPower(block[index], 1))
        : null;
  }

  /** The Hessian, then a row for g − u and one for each form less its t. */
  private Polynomial[][] bordered(Polynomial g) {
    int count = block.length;
    Polynomial[][] matrix = new Polynomial[count + 1 + forms.size()][count + 1 + forms.size()];
    for (int i = 0; i < matrix.length; i++) {
      Polynomial row =
          i < count ? g.derivative(block[i]) : i == count ? g : forms.get(i - count - 1);
      for (int j = 0; j <= i; j++) {
        Polynomial entry = Polynomial.ZERO;
        if (j < count) {
          entry = atOrigin(row.derivative(block[j]));
        } else if (j == count) {
          entry = atOrigin(row).minus(Polynomial.ONE.timesPower(block[i - count], 1));
          entry = i == count ? entry.plus(entry) : entry;
        }
        matrix[i][j] = entry;
        matrix[j][i] = entry;
      }
    }
    return matrix;
  }

  /** A step of Bareiss's elimination. It leaves the Schur complement times the leading minor. */
  private void eliminate(Polynomial[][] matrix, int pivot) {
    Polynomial earlier = pivot == 0 ? Polynomial.ONE : matrix[pivot - 1][pivot - 1];
    for (int i = pivot + 1; i < matrix.length; i++) {
      for (int j = pivot + 1; j <= i; j++) {
        Polynomial minor = minor(matrix, new int[] {pivot, i}, new int[] {pivot, j});
        matrix[i][j] = Division.exact(minor, earlier, meter);
        matrix[j][i] = matrix[i][j];
      }
    }
  }

  private Polynomial minor(Polynomial[][] matrix, int[] rows, int[] columns) {
    Polynomial sum = rows.length == 0 ? Polynomial.ONE : Polynomial.ZERO;
    for (int i = 0; i < columns.length; i++) {
      int column = columns[i];
      int[] others = Arrays.stream(columns).filter(other -> other != column).toArray();
      Polynomial rest = minor(matrix, Arrays.copyOfRange(rows, 1, rows.length), others);
      Polynomial term = matrix[rows[0]][column].times(rest, meter);
      sum = i % 2 == 0 ? sum.plus(term) : sum.minus(term);
    }
    return sum;
  }

  private boolean isFree(Polynomial polynomial) {
    BitSet variables = polynomial.variables();
    return Arrays.stream(block).noneMatch(variables::get);
  }

  private boolean isAffine(Polynomial polynomial) {
    meter.count(polynomial.size() * block.length);
    return Arrays.stream(block).allMatch(variable -> isFree(polynomial.derivative(variable)));
  }

  private Polynomial atOrigin(Polynomial polynomial) {
    Polynomial rest = polynomial;
    for (int variable : block) {
      rest = rest.coefficients(variable)[0];
    }
    return rest;
  }
}
