package io.evenhand.qe.substitution;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.ContextSimplifier;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.Quantified;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Moves quantifiers inward as far as they go, and removes, from the inside out, those that need no
 * decomposition. On a linear condition that is all of them. Each method gives a condition that is
 * equivalent wherever its {@code known} atoms hold.
 */
public final class Reduction {
  private final Meter meter;
  private final ContextSimplifier simplifier;
  private final Splitting splitting;
  private final boolean linearOnly;

  private Reduction(boolean linearOnly, Meter meter) {
    this.meter = meter;
    this.simplifier = new ContextSimplifier(meter);
    this.splitting = new Splitting(meter);
    this.linearOnly = linearOnly;
  }

  /** Removes the variables that occur linearly, with constant coefficients. */
  public static Condition linear(Condition condition, Meter meter) {
    return new Reduction(true, meter).reduce(condition, List.of());
  }

  /** Also removes those of degree two or with varying coefficients, which raises other degrees. */
  public static Condition quadratic(Condition condition, Meter meter) {
    return new Reduction(false, meter).reduce(condition, List.of());
  }

  private Condition reduce(Condition condition, List<Condition> known) {
    if (!condition.hasQuantifier()) {
      return condition;
    }
    meter.count(8);
    if (condition instanceof Quantified binder) {
      BitSet block = binder.block();
      List<Condition> outside = known.stream().filter(fact -> !fact.mentions(block)).toList();
      Condition body = simplifier.simplify(reduce(binder.body(), outside), outside);
      return binder.isUniversal()
          ? exists(block, body.not(), outside).not()
          : exists(block, body, outside);
    }
    Junction junction = (Junction) condition;
    List<Condition> inner = new ArrayList<>(known);
    List<Condition> parts = new ArrayList<>();
    for (Condition part : junction.parts()) {
      parts.add(reduce(part, inner));
      if (part instanceof Atom) {
        inner.add(junction.isConjunction() ? part : part.not());
      }
    }
    return Condition.join(junction.isConjunction(), parts);
  }

  private Condition exists(BitSet variables, Condition body, List<Condition> known) {
    BitSet block = body.variables();
    block.and(variables);
    if (block.isEmpty()) {
      return body;
    }
    meter.count(8);
    if (body.parts(false).size() > 1) {
      return existsInAny(block, body.parts(false), known);
    }
    List<Condition> groups = independentGroups(block, body);
    if (groups.size() > 1) {
      List<Condition> inner = new ArrayList<>(known);
      groups.stream().filter(g -> g instanceof Atom && !g.mentions(block)).forEach(inner::add);
      return Condition.all(groups.stream().map(group -> exists(block, group, inner)).toList());
    }
    List<Condition> branches = body.hasQuantifier() ? List.of() : step(block, body, known);
    return branches.isEmpty()
        ? Condition.quantify(false, block, body)
        : existsInAny(block, branches, known);
  }

  private Condition existsInAny(BitSet block, List<Condition> branches, List<Condition> known) {
    List<Condition> results = new ArrayList<>();
    for (Condition branch : branches) {
      Condition result = exists(block, simplifier.simplify(branch, known), known);
      if (result.is(true)) {
        return result;
      }
      results.add(result);
    }
    return Condition.any(results);
  }

  /** The conjuncts, gathered so that no two groups share a variable of the block. */
  private static List<Condition> independentGroups(BitSet block, Condition body) {
    List<Condition> groups = new ArrayList<>();
    List<Condition> left = new ArrayList<>(body.parts(true));
    while (!left.isEmpty()) {
      List<Condition> group = new ArrayList<>(List.of(left.remove(0)));
      for (int i = 0; i < group.size(); i++) {
        BitSet shared = group.get(i).variables();
        shared.and(block);
        left.stream().filter(part -> part.mentions(shared)).forEach(group::add);
        left.removeIf(part -> part.mentions(shared));
      }
      groups.add(Condition.all(group));
    }
    return groups;
  }

  /** Simpler conditions of which one can be met exactly when the body can, or none if stuck. */
  private List<Condition> step(BitSet block, Condition body, List<Condition> known) {
    Optional<FourierMotzkin> bounded =
        block.stream()
            .mapToObj(variable -> FourierMotzkin.of(variable, body))
            .filter(Objects::nonNull)
            .min(Comparator.comparingLong(FourierMotzkin::growth));
    if (bounded.isPresent() && bounded.get().growth() <= 0) {
      return List.of(bounded.get().eliminate(meter));
    }
    Optional<VirtualSubstitution> cheapest =
        block.stream()
            .boxed()
            .flatMap(variable -> VirtualSubstitution.options(variable, body, meter).stream())
            .filter(option -> !linearOnly || option.isLinear())
            .min(Comparator.comparingInt(VirtualSubstitution::cost));
    if (cheapest.isPresent() && cheapest.get().cost() == 1) {
      return cheapest.get().branches();
    }
    if (bounded.isPresent()) {
      return List.of(bounded.get().eliminate(meter));
    }
    if (body.atoms().stream().allMatch(atom -> isLinear(atom, block))) {
      List<Condition> cubes = Cubes.split(block, body, known, simplifier);
      if (!cubes.equals(List.of(body))) {
        return cubes.isEmpty() ? List.of(Condition.FALSE) : cubes;
      }
    }
    Condition gram = linearOnly ? null : throughQuadric(block, body, known);
    if (gram != null) {
      return List.of(gram);
    }
    List<Condition> scaled = linearOnly ? List.of() : Homogeneity.branches(block, body, meter);
    if (!scaled.isEmpty()) {
      return scaled;
    }
    for (int variable : block.stream().toArray()) {
      Condition lowered = VirtualSubstitution.lowerDegree(variable, body);
      if (lowered != null) {
        return List.of(lowered);
      }
    }
    Condition split = linearOnly ? body : splitting.split(body, block);
    if (!split.equals(body)) {
      return List.of(split);
    }
    return cheapest.map(VirtualSubstitution::branches).orElse(List.of());
  }

  private @Nullable Condition throughQuadric(BitSet block, Condition body, List<Condition> known) {
    List<Condition> facts = new ArrayList<>(known);
    body.parts(true).stream().filter(part -> part instanceof Atom).forEach(facts::add);
    return Quadric.reduce(block, body, claim -> simplifier.simplify(claim, facts).is(true), meter);
  }

  private static boolean isLinear(Atom atom, BitSet block) {
    for (int variable : block.stream().filter(atom::mentions).toArray()) {
      Polynomial[] coefficients = atom.polynomial().coefficients(variable);
      if (coefficients.length > 2 || !coefficients[1].isConstant()) {
        return false;
      }
    }
    return true;
  }
}
