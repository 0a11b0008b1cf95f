package io.evenhand.qe.cad;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.ContextSimplifier;
import io.evenhand.qe.logic.SignSets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * A short formula that holds for some signatures and fails for others, after Hong: greedy covers
 * choose a few atoms that rule out every unwanted signature, and then a few such conjunctions that
 * take in every wanted one. Signs that occur in no cell are free to go either way. A signature may
 * stop short of the basis's end; an atom past its end is taken neither to hold nor to fail there.
 */
public final class SolutionFormula {
  /** Among equals the earlier is chosen, and a weak relation covers more than a strict one. */
  private static final int[] RELATIONS = {
    SignSets.POSITIVE | SignSets.ZERO,
    SignSets.NEGATIVE | SignSets.ZERO,
    SignSets.POSITIVE,
    SignSets.NEGATIVE,
    SignSets.ZERO,
    SignSets.NONZERO
  };

  /** An atom, with the wanted signatures for which it holds and the unwanted that it rules out. */
  private record Literal(Condition atom, BitSet keeps, BitSet excludes) {}

  private record Implicant(List<Literal> literals, BitSet keeps) {}

  private final Meter meter;
  private final List<Literal> literals = new ArrayList<>();
  private final int wanted;
  private final int unwanted;

  private SolutionFormula(
      List<Polynomial> basis, Collection<String> inside, Collection<String> outside, Meter meter) {
    this.meter = meter;
    this.wanted = inside.size();
    this.unwanted = outside.size();
    List<Integer> simplestFirst = new ArrayList<>();
    for (int index = 0; index < basis.size(); index++) {
      simplestFirst.add(index);
    }
    simplestFirst.sort(Comparator.comparingLong(index -> basis.get(index).size()));
    for (int index : simplestFirst) {
      meter.count(2L * (wanted + unwanted));
      BitSet[] kept = bySign(inside, index);
      BitSet[] excluded = bySign(outside, index);
      for (int signs : RELATIONS) {
        literals.add(
            new Literal(
                Condition.of(basis.get(index), signs),
                having(kept, signs),
                having(excluded, signs ^ SignSets.ANY)));
      }
    }
  }

  /** How a sign is written in a signature. */
  public static char symbol(int sign) {
    return (char) SignSets.of(sign);
  }

  /** The shortest of a few tries. No signature of one kind may start one of the other. */
  public static Condition of(
      List<Polynomial> basis, Collection<String> inside, Collection<String> outside, Meter meter) {
    SolutionFormula direct = new SolutionFormula(basis, inside, outside, meter);
    SolutionFormula dual = new SolutionFormula(basis, outside, inside, meter);
    return List.of(direct.cover(1), dual.cover(1).not(), direct.cover(4), dual.cover(4).not())
        .stream()
        .map(ContextSimplifier::factor)
        .min(Comparator.comparingInt(Condition::size))
        .orElseThrow();
  }

  /** The signatures in which a basis polynomial is negative, zero and positive. */
  private static BitSet[] bySign(Collection<String> signatures, int index) {
    BitSet[] found = {new BitSet(), new BitSet(), new BitSet()};
    int position = 0;
    for (String signature : signatures) {
      if (index < signature.length()) {
        found[Integer.numberOfTrailingZeros(signature.charAt(index))].set(position);
      }
      position++;
    }
    return found;
  }

  private static BitSet having(BitSet[] bySign, int signs) {
    BitSet found = new BitSet();
    for (int sign = -1; sign <= 1; sign++) {
      if (SignSets.has(signs, sign)) {
        found.or(bySign[sign + 1]);
      }
    }
    return found;
  }

  /** A disjunction. The higher the breadth, the more it prefers wide conjunctions to short ones. */
  private Condition cover(int breadth) {
    List<Implicant> found = new ArrayList<>();
    BitSet open = all(wanted);
    while (!open.isEmpty()) {
      found.add(implicant(open.nextSetBit(0), open, breadth));
      open.andNot(found.get(found.size() - 1).keeps);
    }
    found.sort(Comparator.comparingInt(implicant -> -implicant.keeps.cardinality()));
    dropRedundant(found, Implicant::keeps, wanted);
    return Condition.any(
        found.stream()
            .map(each -> Condition.all(each.literals.stream().map(Literal::atom).toList()))
            .toList());
  }

  private Implicant implicant(int signature, BitSet open, int breadth) {
    List<Literal> candidates = literals.stream().filter(l -> l.keeps.get(signature)).toList();
    List<Literal> chosen = new ArrayList<>();
    BitSet left = all(unwanted);
    BitSet kept = (BitSet) open.clone();
    while (!left.isEmpty()) {
      meter.count(candidates.size() * (2L + (wanted + unwanted) / 512));
      Literal best = candidates.get(0);
      double most = 0;
      for (Literal literal : candidates) {
        double score =
            shared(literal.excludes, left) * StrictMath.pow(shared(literal.keeps, kept), breadth);
        if (score > most) {
          best = literal;
          most = score;
        }
      }
      chosen.add(best);
      left.andNot(best.excludes);
      kept.and(best.keeps);
    }
    dropRedundant(chosen, Literal::excludes, unwanted);
    widen(chosen, candidates);
    return new Implicant(chosen, keptBy(chosen));
  }

  /** Exchanges each literal for the one that keeps the most while doing the same work. */
  private void widen(List<Literal> chosen, List<Literal> candidates) {
    for (int i = 0; i < chosen.size(); i++) {
      meter.count(candidates.size() * (2L + (wanted + unwanted) / 512));
      Literal best = chosen.remove(i);
      BitSet duty = all(unwanted);
      chosen.forEach(other -> duty.andNot(other.excludes));
      BitSet kept = keptBy(chosen);
      for (Literal literal : candidates) {
        if (shared(literal.excludes, duty) == duty.cardinality()
            && shared(literal.keeps, kept) > shared(best.keeps, kept)) {
          best = literal;
        }
      }
      chosen.add(i, best);
    }
    dropRedundant(chosen, Literal::excludes, unwanted);
  }

  private BitSet keptBy(List<Literal> conjunction) {
    BitSet kept = all(wanted);
    conjunction.forEach(literal -> kept.and(literal.keeps));
    return kept;
  }

  /** Removes, last first, the members without which the rest still cover everything. */
  private <T> void dropRedundant(List<T> members, Function<T, BitSet> covered, int total) {
    for (int i = members.size() - 1; i >= 0; i--) {
      meter.count(members.size() * (1L + total / 512));
      T member = members.remove(i);
      BitSet union = new BitSet();
      members.forEach(other -> union.or(covered.apply(other)));
      if (union.cardinality() < total) {
        members.add(i, member);
      }
    }
  }

  private static int shared(BitSet a, BitSet b) {
    BitSet both = (BitSet) a.clone();
    both.and(b);
    return both.cardinality();
  }

  private static BitSet all(int count) {
    BitSet all = new BitSet();
    all.set(0, count);
    return all;
  }
}
