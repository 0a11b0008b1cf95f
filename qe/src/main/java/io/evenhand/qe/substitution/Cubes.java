package io.evenhand.qe.substitution;

import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.ContextSimplifier;
import io.evenhand.qe.logic.SignSets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Splits a condition into cases that are convex in a block of linear variables. */
final class Cubes {
  /** Splitting is given up after this many cases for each atom and variable. */
  private static final int CASES_PER_ATOM = 4;

  /** A larger condition costs too much to simplify in every case. */
  private static final int LARGEST = 5_000;

  private Cubes() {}

  /**
   * Conditions whose disjunction is the body wherever the known ones hold. It is the body alone if
   * that is convex already or has too many cases.
   */
  static List<Condition> split(
      BitSet block, Condition body, List<Condition> known, ContextSimplifier simplifier) {
    long left =
        body.size() > LARGEST ? 0 : (long) CASES_PER_ATOM * body.size() * block.cardinality();
    List<Condition> cubes = new ArrayList<>();
    Deque<Condition> open = new ArrayDeque<>(List.of(body));
    while (!open.isEmpty()) {
      if (left-- == 0) {
        return List.of(body);
      }
      Condition next = open.removeLast();
      List<Condition> forks =
          next.parts(true).stream().filter(part -> isFork(part, block)).toList();
      if (forks.isEmpty()) {
        cubes.add(next);
        continue;
      }
      Condition fork = forks.stream().min(Comparator.comparingInt(Condition::size)).orElseThrow();
      List<Condition> rest = new ArrayList<>(next.parts(true));
      rest.remove(fork);
      for (Condition option : options(fork)) {
        Condition branch = simplifier.simplify(Condition.all(rest).and(option), known);
        if (!branch.is(false)) {
          open.addLast(branch);
        }
        // Disjoint cases spare the remaining forks from being split twice over the same points.
        if (forks.size() > 1 && option instanceof Atom && !isFork(option.not(), block)) {
          rest.add(option.not());
        }
      }
    }
    return cubes;
  }

  private static boolean isFork(Condition part, BitSet block) {
    return part.mentions(block) && !(part instanceof Atom atom && atom.signs() != SignSets.NONZERO);
  }

  private static List<Condition> options(Condition fork) {
    return fork instanceof Atom atom
        ? List.of(
            Condition.of(atom.polynomial(), SignSets.NEGATIVE),
            Condition.of(atom.polynomial(), SignSets.POSITIVE))
        : fork.parts(false);
  }
}
