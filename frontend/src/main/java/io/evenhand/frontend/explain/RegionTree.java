package io.evenhand.frontend.explain;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.explain.Crowd.Person;
import io.evenhand.frontend.explain.Levels.Condition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Suggests regions, as the leaves of a small regression tree. Each simulated person who is selected
 * counts for the gap if in the best group and against it if in the worst, and each split best
 * separates where the gap is dense from where it is not. Leaves are disjoint whatever was
 * simulated.
 *
 * @param significance how many times the gain of a split must exceed what chance would give
 * @param traits by the trait's position
 */
record RegionTree(Crowd crowd, Map<Integer, Levels> traits, double significance) {
  private static final int MOST_LEAVES = 9;
  private static final int MOST_CONDITIONS = 3;
  private static final int MOST_NAMES = 3;

  /** The least part of the people in a leaf, where the two groups together count 2. */
  private static final double LEAST_WEIGHT = 0.02;

  /** A region must add this part of what all those that widen the gap add. */
  private static final double LEAST_PART = 0.03;

  /** Some people, and the levels that they may have of each trait that was split on. */
  private record Leaf(List<Person> people, Map<Integer, BitSet> allowed) {}

  private record Split(int trait, BitSet left, BitSet right, double gain) {}

  /** The regions that seem to add most to the gap, the greatest first, each as its conditions. */
  List<List<Condition>> regions(int most) {
    List<Leaf> leaves = grow();
    double widening = leaves.stream().mapToDouble(leaf -> Math.max(0, gap(leaf))).sum();
    return leaves.stream()
        .filter(leaf -> !leaf.allowed.isEmpty() && gap(leaf) > LEAST_PART * widening)
        .sorted(Comparator.comparingDouble(leaf -> -gap(leaf)))
        .limit(most)
        .map(this::conditions)
        .toList();
  }

  private List<Condition> conditions(Leaf leaf) {
    List<Condition> conditions = new ArrayList<>();
    leaf.allowed.forEach((trait, allowed) -> conditions.add(levels(trait).among(allowed)));
    return conditions;
  }

  private Levels levels(int trait) {
    return requireNonNull(traits.get(trait));
  }

  private double gap(Leaf leaf) {
    return leaf.people.stream().mapToDouble(this::gap).sum();
  }

  private double gap(Person person) {
    return person.selected() ? (person.inBest() ? 1 : -1) * crowd.weight(person) : 0;
  }

  private List<Leaf> grow() {
    List<Leaf> leaves = new ArrayList<>(List.of(new Leaf(crowd.people, Map.of())));
    List<@Nullable Split> splits = new ArrayList<>();
    while (leaves.size() < MOST_LEAVES) {
      while (splits.size() < leaves.size()) {
        splits.add(bestSplit(leaves.get(splits.size())));
      }
      Split best = null;
      for (Split split : splits) {
        best = better(best, split);
      }
      if (best == null) {
        break;
      }
      int chosen = splits.indexOf(best);
      splits.remove(chosen);
      Leaf parent = leaves.remove(chosen);
      leaves.add(child(parent, best.trait, best.left));
      leaves.add(child(parent, best.trait, best.right));
    }
    return leaves;
  }

  private static @Nullable Split better(@Nullable Split first, @Nullable Split second) {
    return first == null || (second != null && second.gain > first.gain) ? second : first;
  }

  private Leaf child(Leaf parent, int trait, BitSet side) {
    Map<Integer, BitSet> allowed = new LinkedHashMap<>(parent.allowed);
    allowed.put(trait, side);
    Levels levels = levels(trait);
    return new Leaf(
        parent.people.stream()
            .filter(one -> side.get(levels.levelOf(one.traits()[trait])))
            .toList(),
        allowed);
  }

  private @Nullable Split bestSplit(Leaf leaf) {
    Split best = null;
    for (int trait : traits.keySet()) {
      if (leaf.allowed.size() < MOST_CONDITIONS || leaf.allowed.containsKey(trait)) {
        best = better(best, bestSplit(leaf, trait));
      }
    }
    double selected = leaf.people.stream().filter(person -> person.selected()).count();
    double noise = selected / leaf.people.size() / crowd.smallerGroup();
    return best != null && best.gain > significance * noise ? best : null;
  }

  private @Nullable Split bestSplit(Leaf leaf, int trait) {
    Levels levels = levels(trait);
    int missing = levels.missing();
    double[] gaps = new double[missing + 1];
    double[] weights = new double[missing + 1];
    for (Person person : leaf.people) {
      int level = levels.levelOf(person.traits()[trait]);
      gaps[level] += gap(person);
      weights[level] += crowd.weight(person);
    }
    BitSet all = new BitSet();
    all.set(0, missing + 1);
    all = (BitSet) leaf.allowed.getOrDefault(trait, all).clone();
    all.set(missing, weights[missing] > 0); // A condition mentions it only if it happens.
    Split best = null;
    for (BitSet left : sides(levels, all, gaps, weights)) {
      BitSet right = (BitSet) all.clone();
      right.andNot(left);
      double gain = score(left, gaps, weights) + score(right, gaps, weights);
      if (isBrief(levels, left) && isBrief(levels, right) && gain >= 0) {
        best = better(best, new Split(trait, left, right, gain - score(all, gaps, weights)));
      }
    }
    return best;
  }

  /** The ways to take some levels from one end: of their own order, or of their gaps' densities. */
  private static List<BitSet> sides(Levels levels, BitSet all, double[] gaps, double[] weights) {
    List<Integer> order = new ArrayList<>(all.stream().boxed().toList());
    if (!levels.isOrdered()) {
      order.removeIf(level -> weights[level] == 0);
      order.sort(Comparator.comparingDouble(level -> gaps[level] / weights[level]));
    }
    List<BitSet> sides = new ArrayList<>();
    BitSet low = new BitSet();
    BitSet high = new BitSet();
    for (int i = 0; i < order.size(); i++) {
      low.set(order.get(i));
      high.set(order.get(order.size() - 1 - i));
      BitSet single = new BitSet();
      single.set(order.get(i));
      sides.add((BitSet) low.clone());
      if (!levels.isOrdered()) {
        sides.add((BitSet) high.clone());
        sides.add(single);
      } else if (all.get(levels.missing())) {
        BitSet withMissing = (BitSet) low.clone();
        withMissing.set(levels.missing());
        sides.add(withMissing);
      }
    }
    return sides;
  }

  private static boolean isBrief(Levels levels, BitSet side) {
    int count = side.get(0, levels.missing()).cardinality();
    return levels.isOrdered() || Math.min(count, levels.missing() - count) <= MOST_NAMES;
  }

  /** The sum of squares that one mean for these levels explains. */
  private static double score(BitSet side, double[] gaps, double[] weights) {
    double gap = 0;
    double weight = 0;
    for (int level = side.nextSetBit(0); level >= 0; level = side.nextSetBit(level + 1)) {
      gap += gaps[level];
      weight += weights[level];
    }
    return weight < LEAST_WEIGHT ? Double.NEGATIVE_INFINITY : gap * gap / weight;
  }
}
