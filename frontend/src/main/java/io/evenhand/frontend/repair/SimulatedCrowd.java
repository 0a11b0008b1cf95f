package io.evenhand.frontend.repair;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.program.Parameter;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A fixed crowd of simulated people, on whom formulas are counted for any values of the parameters.
 * What does not depend on those is worked out once. The counts only guide: they are in doubles, and
 * prove nothing.
 *
 * <p>Each draw goes through its quantiles in irrational strides, which spreads the people more
 * evenly than chance would.
 */
final class SimulatedCrowd {
  private static final int BLOCK = 512;
  private static final int FEWEST_BLOCKS = 2;

  /** The arithmetic in a step. */
  private static final int OPERATIONS_PER_STEP = 8_000;

  /** What the fixed part may cost, as a multiple of one count. */
  private static final int SET_UP = 200;

  private static final int COST_OF_A_DRAW = 40;

  private final List<Variable> parameters = new ArrayList<>();
  private final List<Formula> formulas = new ArrayList<>();
  private final List<Node> moving = new ArrayList<>();

  /** The fixed nodes that the moving ones read. */
  private final List<Node> inputs;

  /** By block, input and person. */
  private final List<double[][]> columns = new ArrayList<>();

  private final Tape tape;
  private final long stepsOfACount;

  /**
   * Draws the people.
   *
   * @param asked formulas without quantifiers
   * @param operations about what one count may cost
   */
  SimulatedCrowd(
      List<Formula> asked,
      List<Parameter> free,
      Map<Variable, Distribution> draws,
      long operations,
      SplittableRandom random,
      Budget budget) {
    free.forEach(parameter -> parameters.add(parameter.variable()));
    formulas.addAll(asked);
    Set<Node> moves = new HashSet<>(parameters);
    Set<Node> read = new LinkedHashSet<>();
    Map<Node, Tape.Rest> rests = new HashMap<>();
    for (Node node : Node.postOrder(formulas, budget)) {
      for (int i = 0; i < node.childCount(); i++) {
        if (moves.contains(node.child(i)) && moves.add(node)) {
          moving.add(node);
        }
      }
    }
    long cost = formulas.size();
    for (Node node : moving) {
      cost += 1 + separate(node, moves, read, rests);
    }
    formulas.stream().filter(formula -> !moves.contains(formula)).forEach(read::add);
    inputs = List.copyOf(read);
    List<Node> given = new ArrayList<>(inputs);
    given.addAll(parameters);
    tape = new Tape(given, moving, rests, BLOCK);
    List<Node> fixed = Node.postOrder(inputs, budget);
    long setUp = 0;
    for (Node node : fixed) {
      setUp += node instanceof Variable ? COST_OF_A_DRAW : 1 + node.childCount();
    }
    long people = Math.min(operations / cost, SET_UP * operations / Math.max(1, setUp));
    people = Math.min(people, budget.memory() / Double.BYTES / 8 / Math.max(1, inputs.size()));
    int blocks = (int) Math.max(FEWEST_BLOCKS, people / BLOCK);
    stepsOfACount = 1 + cost * blocks * BLOCK / OPERATIONS_PER_STEP;
    draw(fixed, draws, blocks, random, budget, 1 + setUp * BLOCK / OPERATIONS_PER_STEP);
  }

  /** Notes what a moving node reads, with a sum's fixed addends as one. Gives how much that is. */
  private static int separate(
      Node node, Set<Node> moves, Set<Node> read, Map<Node, Tape.Rest> rests) {
    List<Integer> parts = new ArrayList<>();
    Sum.Builder fixed = new Sum.Builder();
    for (int i = 0; i < node.childCount(); i++) {
      if (moves.contains(node.child(i))) {
        parts.add(i);
      } else if (node instanceof Sum sum) {
        fixed.add(sum.coefficient(i), sum.addend(i));
      } else {
        read.add(node.child(i));
        parts.add(i);
      }
    }
    if (node instanceof Sum sum) {
      Term part = fixed.add(sum.offset()).build();
      rests.put(node, new Tape.Rest(part, parts));
      read.add(part);
    }
    return parts.size();
  }

  private void draw(
      List<Node> fixed,
      Map<Variable, Distribution> draws,
      int blocks,
      SplittableRandom random,
      Budget budget,
      long stepsOfABlock) {
    List<Node> drawn = fixed.stream().filter(node -> node instanceof Variable).toList();
    List<Node> computed = fixed.stream().filter(node -> !(node instanceof Variable)).toList();
    Tape once = new Tape(drawn, computed, Map.of(), BLOCK);
    double[] strides = strides(drawn.size());
    double[] places = random.doubles(drawn.size()).toArray();
    for (int block = 0; block < blocks; block++) {
      budget.spend(stepsOfABlock);
      for (int i = 0; i < drawn.size(); i++) {
        budget.spend(0);
        Distribution law = requireNonNull(draws.get((Variable) drawn.get(i)));
        double[] column = once.register(drawn.get(i));
        for (int person = 0; person < BLOCK; person++) {
          places[i] = (places[i] + strides[i]) % 1;
          column[person] = law.quantile(Math.max(places[i], Double.MIN_NORMAL));
        }
      }
      once.run();
      columns.add(
          inputs.stream().map(input -> once.register(input).clone()).toArray(double[][]::new));
    }
  }

  /** The fractional parts of the primes' roots, no whole multiples of which sum to a whole. */
  private static double[] strides(int count) {
    double[] strides = new double[count];
    int found = 0;
    for (int candidate = 2; found < count; candidate++) {
      boolean prime = true;
      for (int divisor = 2; prime && divisor * divisor <= candidate; divisor++) {
        prime = candidate % divisor != 0;
      }
      if (prime) {
        strides[found++] = Math.sqrt(candidate) % 1;
      }
    }
    return strides;
  }

  int size() {
    return columns.size() * BLOCK;
  }

  /** For each formula, the share of the people who satisfy it. */
  double[] shares(double[] values, Budget budget) {
    budget.spend(stepsOfACount);
    for (int i = 0; i < parameters.size(); i++) {
      Arrays.fill(tape.register(parameters.get(i)), values[i]);
    }
    double[] shares = new double[formulas.size()];
    for (double[][] block : columns) {
      budget.spend(0);
      tape.load(block);
      tape.run();
      for (int i = 0; i < shares.length; i++) {
        shares[i] += count(tape.register(formulas.get(i)));
      }
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= size();
    }
    return shares;
  }

  private static double count(double[] flags) {
    double even = 0;
    double odd = 0;
    for (int person = 0; person < flags.length; person += 2) {
      even += flags[person];
      odd += flags[person + 1];
    }
    return even + odd;
  }
}
