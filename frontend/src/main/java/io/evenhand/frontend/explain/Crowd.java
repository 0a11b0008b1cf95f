package io.evenhand.frontend.explain;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Quantifiers;
import io.evenhand.volume.draw.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Some people of the best and the worst group, with their traits and their outcomes. */
final class Crowd {
  static final int PER_GROUP = 8_000;
  private static final int MOST_TRIES = 4_000_000;

  /** A trait with at most this many values is compared by its values, not by its range. */
  private static final int FEW_VALUES = 32;

  final List<Person> people = new ArrayList<>();
  private int ofBest;
  private int ofWorst;

  /** One person. The traits are in the order in which they were given. */
  @SuppressWarnings("ArrayRecordComponent") // People are never compared.
  record Person(boolean inBest, boolean selected, double[] traits) {}

  Crowd(List<Person> drawn) {
    people.addAll(drawn);
    ofBest = (int) drawn.stream().filter(Person::inBest).count();
    ofWorst = drawn.size() - ofBest;
  }

  /** Simulates until there are enough people or the budget ends. */
  Crowd(Map<Variable, Distribution> draws, Pair pair, List<Trait> traits, Budget budget) {
    try {
      Formula best = Quantifiers.removed(pair.best(), budget);
      Formula worst = Quantifiers.removed(pair.worst(), budget);
      Formula event = Quantifiers.removed(pair.event(), budget);
      List<Node> roots = new ArrayList<>(List.of(best, worst, event));
      for (Trait trait : traits) {
        roots.add(trait.term());
        roots.add(trait.missing());
      }
      SimulatedPeople simulation = new SimulatedPeople(draws, roots, budget);
      for (int i = 0; i < MOST_TRIES && smallerGroup() < PER_GROUP; i++) {
        simulation.nextPerson();
        // A group may run a little ahead, but must leave the budget for a rare one.
        int room = Math.min(PER_GROUP, 200 + 4 * smallerGroup());
        boolean inBest = ofBest < room && simulation.holds(best);
        if (inBest || (ofWorst < room && simulation.holds(worst))) {
          double[] values = new double[traits.size()];
          Arrays.setAll(values, trait -> traits.get(trait).valueIn(simulation));
          people.add(new Person(inBest, simulation.holds(event), values));
          ofBest += inBest ? 1 : 0;
          ofWorst += inBest ? 0 : 1;
        }
      }
    } catch (Budget.ExhaustedException | Engine.UnsupportedException e) {
      // The people so far will do. There are none if a quantifier cannot be eliminated.
    }
  }

  int smallerGroup() {
    return Math.min(ofBest, ofWorst);
  }

  /** The part of their group that a person stands for. */
  double weight(Person person) {
    return 1.0 / (person.inBest ? ofBest : ofWorst);
  }

  /** A trait's values where they are not missing, in ascending order. */
  double[] sorted(int trait) {
    return people.stream()
        .mapToDouble(person -> person.traits[trait])
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** Whether a trait alone tells the two groups apart. */
  boolean tellsGroup(int trait) {
    return separates(trait, person -> person.inBest);
  }

  /** Whether a trait alone tells who is selected. */
  boolean tellsOutcome(int trait) {
    return separates(trait, person -> person.selected);
  }

  private boolean separates(int trait, Predicate<Person> side) {
    TreeSet<Double> yes = new TreeSet<>();
    TreeSet<Double> no = new TreeSet<>();
    for (Person person : people) {
      (side.test(person) ? yes : no).add(person.traits[trait]);
    }
    if (yes.isEmpty() || no.isEmpty()) {
      return false;
    }
    return yes.size() + no.size() <= FEW_VALUES
        ? Collections.disjoint(yes, no)
        : yes.last() < no.first() || no.last() < yes.first();
  }
}
