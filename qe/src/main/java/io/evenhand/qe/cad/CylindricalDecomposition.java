package io.evenhand.qe.cad;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.cad.Lifting.Leaf;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Quantifier elimination by cylindrical algebraic decomposition: project, lift, and describe the
 * true cells by the signs of the basis. Where a true and a false cell agree in every sign, a
 * derivative joins the basis and the lifting is repeated. That ends, because by Thom's lemma the
 * signs of a polynomial and all its derivatives tell apart any two cells that one of its roots
 * separates.
 */
public final class CylindricalDecomposition {
  private CylindricalDecomposition() {}

  /**
   * An equivalent condition without quantifiers.
   *
   * @param partial whether to stop lifting over free variables once truth is known; going on costs
   *     more, but may show that an atom of the condition is not needed
   */
  public static Condition eliminate(Condition condition, boolean partial, Meter meter) {
    if (condition.size() == 0) {
      return condition;
    }
    VariableOrder order = new VariableOrder(condition, VariableOrder.Guess.DEGREE);
    Projection projection = new Projection(order.dimension(), meter);
    projection.extend(order.levelled().atoms().stream().map(Atom::polynomial).toList());
    Lifting lifting = new Lifting(projection, meter);
    if (order.freeLevels() == 0) {
      return Condition.of(lifting.decide(order.levelled()));
    }
    while (true) {
      List<Leaf> leaves = lifting.leaves(order.levelled(), order.freeLevels(), partial);
      Map<String, StackCell> inside = new LinkedHashMap<>();
      Map<String, StackCell> outside = new LinkedHashMap<>();
      for (Leaf leaf : leaves) {
        String signature = signature(leaf.cell(), projection);
        meter.count(1 + signature.length() / 2);
        (leaf.truth() ? inside : outside).putIfAbsent(signature, leaf.cell());
      }
      Set<Polynomial> derivatives = new LinkedHashSet<>();
      separate(inside, outside, projection, derivatives);
      separate(outside, inside, projection, derivatives);
      if (derivatives.isEmpty()) {
        List<Polynomial> basis = freeBasis(projection, order.freeLevels());
        return order.restore(SolutionFormula.of(basis, inside.keySet(), outside.keySet(), meter));
      }
      projection.extend(derivatives);
    }
  }

  private static List<Polynomial> freeBasis(Projection projection, int levels) {
    return IntStream.range(0, levels)
        .mapToObj(projection::basis)
        .flatMap(Collection::stream)
        .toList();
  }

  /** A character for the sign of each basis polynomial, level by level up to the cell's own. */
  private static String signature(StackCell cell, Projection projection) {
    StringBuilder signature = new StringBuilder();
    for (int level = 0; level <= cell.level(); level++) {
      StackCell under = cell.at(level);
      for (int index = 0; index < projection.basis(level).size(); index++) {
        signature.append(SolutionFormula.symbol(under.sign(index)));
      }
    }
    return signature.toString();
  }

  /** Adds a derivative for each cell of one kind whose signature starts one of the other kind. */
  private static void separate(
      Map<String, StackCell> shorter,
      Map<String, StackCell> longer,
      Projection projection,
      Set<Polynomial> derivatives) {
    Map<String, StackCell> starts = new HashMap<>();
    for (int length : shorter.keySet().stream().mapToInt(String::length).distinct().toArray()) {
      longer.forEach(
          (signature, cell) -> {
            if (signature.length() >= length) {
              starts.putIfAbsent(signature.substring(0, length), cell);
            }
          });
    }
    shorter.forEach(
        (signature, cell) -> {
          StackCell twin = starts.get(signature);
          if (twin != null) {
            derivatives.add(separator(cell, twin, projection));
          }
        });
  }

  /** The first missing derivative of a polynomial that cuts between two cells where they part. */
  private static Polynomial separator(StackCell a, StackCell b, Projection projection) {
    int level = 0;
    while (a.at(level).equals(b.at(level))) {
      level++;
    }
    StackCell first = a.at(level);
    Polynomial cut = first.stack().simplestCut(first.position(), b.at(level).position()).normal();
    while (!projection.powers(cut).isEmpty()) {
      cut = cut.derivative(level).normal();
    }
    if (cut.variable() < level) {
      throw new IllegalStateException("two cells agree in the signs of all derivatives");
    }
    return cut;
  }
}
