package io.evenhand.volume.forest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.circuit.Compiler;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Piecewise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

/**
 * Each way of judging a forest's box, against the trees themselves at every point. {@code
 * -Dseeds=N} runs N times as many.
 */
class JudgesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final int[] SIZES = {9, 6, 5, 4, 3, 2};

  private record Tree(Term term, ToIntFunction<int[]> value) {}

  /** A random forest with whole leaves, on skewed draws, narrowed to a random box. */
  private static final class Example {
    final Random random;
    final List<Variable> draws = new ArrayList<>();
    final int[][] counts = new int[SIZES.length][];
    final List<Tree> trees = new ArrayList<>();
    final RuleSum ensemble;
    final Grove grove = new Grove();

    // The box's mass, and that where the sum passes the level.
    double mass;
    double above;
    private final int level;

    Example(int seed) {
      random = new Random(seed);
      Map<Variable, Distribution> laws = new LinkedHashMap<>();
      for (int j = 0; j < SIZES.length; j++) {
        counts[j] = random.ints(SIZES[j], 1, 30).map(w -> seed % 2 == 0 ? w * w * w : w).toArray();
        List<Piecewise.Piece> atoms = new ArrayList<>();
        for (int count : counts[j]) {
          atoms.add(Piecewise.Piece.atom(Rational.of(atoms.size()), Rational.of(count)));
        }
        draws.add(Variable.of(j, "x" + j));
        laws.put(draws.get(j), new Piecewise(atoms));
      }
      Term sum = Term.ZERO;
      for (int i = 0; i < 20 + 10 * (seed % 5); i++) {
        trees.add(tree(2 + seed % 5));
        sum = sum.plus(trees.get(i).term);
      }
      level = random.nextInt(161) - 80;
      Formula event = sum.compare(Relation.GREATER, Term.of(Rational.of(level)));
      ensemble =
          RuleSum.of(Compiler.compile(Formula.TRUE, event, Cell.of(laws)), Budget.unlimited());
      assertNotNull(ensemble);
      int[][] box = ensemble.whole.box.clone();
      for (int j = 0; j < box.length; j++) {
        int kept = random.nextInt(SIZES[j]);
        box[j] = Arrays.stream(box[j]).filter(s -> s == kept || random.nextInt(4) > 0).toArray();
      }
      new Pruning(ensemble).narrow(ensemble.whole, box, grove);
      enumerate(box, new int[box.length], 0, 1);
    }

    Tree tree(int depth) {
      if (depth == 0) {
        int leaf = random.nextInt(19) - 9;
        return new Tree(Term.of(Rational.of(leaf)), point -> leaf);
      }
      int j = random.nextInt(SIZES.length);
      int at = 1 + random.nextInt(SIZES[j] - 1);
      boolean equal = random.nextInt(4) == 0;
      Formula test =
          draws.get(j).compare(equal ? Relation.EQUAL : Relation.LESS, Term.of(Rational.of(at)));
      Tree then = tree(depth - 1);
      Tree otherwise = tree(depth - 1);
      return new Tree(
          Term.choice(test, then.term, otherwise.term),
          point ->
              ((equal ? point[j] == at : point[j] < at) ? then : otherwise)
                  .value.applyAsInt(point));
    }

    void enumerate(int[][] box, int[] point, int j, double weight) {
      if (j == point.length) {
        mass += weight;
        above +=
            trees.stream().mapToInt(tree -> tree.value.applyAsInt(point)).sum() > level
                ? weight
                : 0;
        return;
      }
      for (int value : box[j]) {
        point[j] = value;
        enumerate(box, point, j + 1, weight * counts[j][value]);
      }
    }

    /** The chance that the ensemble's own comparison holds, which may be the event's negation. */
    double holds() {
      return ensemble.holding == 0 ? above / mass : 1 - above / mass;
    }
  }

  @Test
  void everyJudgeAgreesWithTheTrees() {
    double byMoments = 0;
    double byEnvelope = 0;
    for (int seed = 0; seed < 30 * SEEDS; seed++) {
      Example example = new Example(seed);
      Grove grove = example.grove;
      double high = example.ensemble.holdsAbove;
      double low = example.ensemble.failsBelow;
      double holds = example.holds();
      Grid grid = new Grid(example.ensemble.whole);
      assertTrue(Double.isFinite(grid.plan(grove)));
      grid.count(grove, high, low);
      assertEquals(holds, grid.above, 1e-11, "seed " + seed);
      assertEquals(1 - holds, grid.below, 1e-11, "seed " + seed);

      Moments moments = new Moments(example.ensemble.whole);
      moments.prove(grove, high, low, seed % 3 * 1e-4);
      assertTrue(moments.above <= holds && moments.below <= 1 - holds, "seed " + seed);
      byMoments += moments.above + moments.below;

      Sandwich sandwich = new Sandwich(example.ensemble.whole, Budget.unlimited());
      sandwich.fill(grove);
      double above = sandwich.prove(grove, sandwich.low, 1, high, 1e-8);
      double below = sandwich.prove(grove, sandwich.high, -1, low, 1e-8);
      assertTrue(above <= holds && below <= 1 - holds, "seed " + seed);
      byEnvelope += above + below;
    }
    assertTrue(byMoments > 16 * SEEDS && byEnvelope > 10 * SEEDS, byMoments + " " + byEnvelope);
  }

  /** The bounds above are too loose to show a variance that is a little too small. */
  @Test
  void pairsGiveTheMeanSquare() {
    for (int seed = 0; seed < 10 * SEEDS; seed++) {
      Grove grove = new Example(seed).grove;
      int[] chosen = new int[grove.rules];
      double[] chances = new double[grove.rules];
      int count = 0;
      for (int r = 0; r < grove.rules; r++) {
        chosen[count] = r;
        chances[count] = 1;
        for (int i = grove.ruleStarts[r]; i < grove.ruleStarts[r + 1]; i++) {
          chances[count] *= grove.chance(grove.ruleTests[i]);
        }
        count += chances[count] > 1e-9 ? 1 : 0;
      }
      double exact = meanSquare(grove, Arrays.copyOf(chosen, count), 0);
      double bound = new Pairs(grove).meanSquare(grove, chosen, chances, count);
      assertTrue(exact <= bound && bound < 1.02 * exact, "seed " + seed + ": " + bound / exact);
    }
  }

  /** Over the axes from one on, of the rules whose tests on the earlier ones hold. */
  private static double meanSquare(Grove grove, int[] rules, int axis) {
    if (axis == grove.axes()) {
      double sum = Arrays.stream(rules).mapToDouble(r -> grove.weights[r]).sum();
      return sum * sum;
    }
    double mean = 0;
    for (int s = grove.starts[axis]; s < grove.starts[axis + 1]; s++) {
      int slot = s;
      int[] left = Arrays.stream(rules).filter(r -> allows(grove, r, axis, slot)).toArray();
      mean += grove.chances[slot] * meanSquare(grove, left, axis + 1);
    }
    return mean;
  }

  private static boolean allows(Grove grove, int rule, int axis, int slot) {
    for (int i = grove.ruleStarts[rule]; i < grove.ruleStarts[rule + 1]; i++) {
      int test = grove.ruleTests[i];
      if (grove.axisOf[test] == axis) {
        return grove.chance(test, slot, slot + 1) > 0;
      }
    }
    return true;
  }

  /** This rest takes a share of the least value exactly to the level. */
  @Test
  void squeezeHoldsForRestsThatAimAtTheLevel() {
    Random random = new Random(5);
    for (int trial = 0; trial < 2000; trial++) {
      double[] chances = random.doubles(1 + trial % 6, 0.05, 1).toArray();
      double total = Arrays.stream(chances).sum();
      Arrays.setAll(chances, i -> chances[i] / total);
      double least = 0.1 + 3 * random.nextDouble();
      double crossed = chances[0] * random.nextDouble();
      double lift = crossed * least / (1 - crossed);
      double variance = crossed * least * least + (1 - crossed) * lift * lift;
      double covariance = 0;
      for (int i = 1; i < chances.length; i++) {
        covariance += chances[i] * lift * i;
      }
      Squeeze.Law law = new Squeeze.Law(chances, chances.length, 1);
      double bound = Squeeze.atMostZero(law, 1, least, variance, covariance, 5);
      assertTrue(crossed <= bound + 1e-9, "trial " + trial);
      // For a constant, that rest is the one for which Cantelli's inequality is an equation.
      assertTrue(chances.length > 1 || crossed > 0.2 || bound < 1.01 * crossed, "trial " + trial);
    }
  }
}
