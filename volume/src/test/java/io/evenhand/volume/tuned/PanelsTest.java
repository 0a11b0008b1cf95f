package io.evenhand.volume.tuned;

import static io.evenhand.volume.tuned.Model.less;
import static io.evenhand.volume.tuned.Model.n;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Gaussian polytopes of ranks 3 and 4, to ten digits. */
class PanelsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  private static Interval mass(Model model, Formula walls) {
    Interval mass = model.chance(walls, 1e-10).rate();
    assertTrue(mass.width() <= 1e-10, walls + ": " + mass);
    return mass;
  }

  /** The correlations are 1/2, 2/√22 and 4/√22. */
  @Test
  void anOrthantHasItsClosedForm() {
    Model model = new Model();
    Term x = model.normal();
    Term y = model.normal();
    Term z = model.normal();
    Term third = x.plus(y).plus(z.times(n(3)));
    Formula orthant = less(x.plus(y), n(0)).and(less(y.plus(z), n(0))).and(less(third, n(0)));
    double angles = Math.asin(0.5) + Math.asin(2 / Math.sqrt(22)) + Math.asin(4 / Math.sqrt(22));
    assertTrue(mass(model, orthant).contains(0.125 + angles / (4 * Math.PI)));
  }

  /** Small whole coefficients make many walls parallel, or meet in one corner. */
  @Test
  void thePartsOfAPolytopeMakeUpTheWhole() {
    for (int seed = 0; seed < 6 * SEEDS; seed++) {
      Random random = new Random(seed);
      Model model = new Model();
      List<Term> draws = new ArrayList<>();
      while (draws.size() < (seed % 6 == 5 ? 4 : 3)) {
        draws.add(model.normal());
      }
      List<Formula> walls = new ArrayList<>();
      while (walls.size() < 5 + seed % 2) {
        Term sum = Term.ZERO;
        for (Term draw : draws) {
          sum =
              sum.plus(
                  draw.times(
                      n(random.nextInt(5) - 2 + (seed % 3 == 2 ? random.nextInt(3) / 100.0 : 0))));
        }
        walls.add(less(sum, n(random.nextInt(3))));
      }
      Formula cut = walls.remove(0);
      Formula whole = Formula.all(walls);
      Interval parts = mass(model, whole.and(cut)).plus(mass(model, whole.and(cut.not())));
      assertTrue(parts.overlaps(mass(model, whole)), "seed " + seed);
    }
  }
}
