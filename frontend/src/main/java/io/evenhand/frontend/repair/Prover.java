package io.evenhand.frontend.repair;

import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Inquiries;
import io.evenhand.frontend.choices.Leeway;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.repair.Guide.Guess;
import io.evenhand.frontend.text.Decimals;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.frontend.worst.WorstCase;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a guide's point into a repair. Each attempt is written into the text, which is parsed and
 * verified as any program is, so nothing here or in the guide can make a false repair.
 */
final class Prover {
  /** The guide errs a little, so its move is tried at these lengths until one is proved. */
  private static final double[] LONGER = {1, 1.01, 1.03, 1.1, 1.3, 2};

  /** And if the first is, at these until one is not. */
  private static final double[] SHORTER = {0.99, 0.96, 0.88, 0.7, 0.4};

  /** The length is settled to this part of itself. */
  private static final double SETTLED = 1.0 / 400;

  private static final int MOST_HALVINGS = 30;

  /** What one hole's move is multiplied by, to take it further or nearer. */
  private static final Rational FURTHER = Rational.of(7, 5);

  private static final Rational NEARER = Rational.of(2, 3);

  /** Shorter decimals may change this many times the decisions. */
  private static final double ROUNDING_COST = 1.01;

  private final ScriptSubject subject;
  private final Options options;
  private final BiConsumer<Patch, Result> proved;
  private final Consumer<Result> refuted;
  private final Map<List<Rational>, Boolean> known = new HashMap<>();
  private long patience;

  /**
   * Tells of every attempt that has a verdict.
   *
   * @param patience the steps that one attempt may take
   */
  Prover(
      ScriptSubject subject,
      Options options,
      long patience,
      BiConsumer<Patch, Result> proved,
      Consumer<Result> refuted) {
    this.subject = subject;
    this.options = Inquiries.inner(options).withTimeout(options.timeout());
    this.patience = patience;
    this.proved = proved;
    this.refuted = refuted;
  }

  /** Gives later attempts more steps. */
  void persist() {
    patience *= 2;
    known.values().removeIf(holds -> !holds);
  }

  /** Null if the patched program makes a mistake. */
  @Nullable Result verify(Patch patch, Options asked, Budget budget) {
    try {
      ScriptSubject patched =
          new ScriptSubject(subject.source(), subject.script().withText(patch.text(), budget));
      return WorstCase.verify(patched, asked, budget);
    } catch (InputException e) {
      return null;
    }
  }

  /** Whether a patch is proved to be a repair. */
  boolean holds(Patch patch, Budget budget) {
    Boolean holds = known.get(patch.values());
    if (holds == null) {
      budget.spend(1);
      Result result = verify(patch, options.withSteps(patience), budget.withSteps(patience));
      holds = result != null && result.verdict().orElse(null) == Verdict.HOLDS;
      known.put(patch.values(), holds);
      if (result != null && holds) {
        proved.accept(patch, result);
      } else if (result != null) {
        refuted.accept(result);
      }
    }
    return holds;
  }

  /** Proves a move to the point or a little beyond it, if it can. */
  boolean reach(Patch none, double[] point, Budget budget) {
    for (double length : LONGER) {
      if (holds(along(none, point, length), budget)) {
        return true;
      }
    }
    return false;
  }

  /** The shortest move towards the point that is proved, in short decimals; null if none is. */
  @Nullable Patch settle(Patch none, double[] point, Guide guide, Budget budget) {
    double failed = 0;
    double passed = 0;
    for (int i = 0; i < LONGER.length && passed == 0; i++) {
      boolean holds = holds(along(none, point, LONGER[i]), budget);
      passed = holds ? LONGER[i] : 0;
      failed = holds ? failed : LONGER[i];
    }
    for (int i = 0; i < SHORTER.length && passed > 0 && failed == 0; i++) {
      boolean holds = holds(along(none, point, SHORTER[i]), budget);
      passed = holds ? SHORTER[i] : passed;
      failed = holds ? 0 : SHORTER[i];
    }
    for (int i = 0; i < MOST_HALVINGS && passed - failed > SETTLED * passed; i++) {
      double middle = (passed + failed) / 2;
      boolean holds = holds(along(none, point, middle), budget);
      passed = holds ? middle : passed;
      failed = holds ? failed : middle;
    }
    return passed == 0
        ? null
        : rounded(extended(along(none, point, passed), guide, budget), guide, budget);
  }

  private static Patch along(Patch none, double[] point, double length) {
    List<Rational> values = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      Parameter hole = none.holes().get(i);
      double move = point[i] - hole.value().doubleValue();
      Rational value = hole.value().plus(Rational.exactly(move * length));
      Rational play = Rational.exactly(Math.abs(move) * length * SETTLED / 4);
      value = Leeway.shortest(value.minus(play), value.plus(play));
      values.add(Leeway.closed(hole.low(), hole.high()).clamp(value));
    }
    return none.with(values);
  }

  /**
   * Moves holes further while that changes fewer decisions. It can lead to rates that are too small
   * for the guide to compare, so only the verifier is asked whether it holds.
   */
  private Patch extended(Patch settled, Guide guide, Budget budget) {
    Patch patch = settled;
    double changed = guide.guess(patch.point(), budget).changed();
    for (int hole = 0; hole < patch.holes().size(); hole++) {
      for (boolean gained = patch.changes(hole); gained; ) {
        Patch other = patch.stretched(hole, FURTHER);
        double fewer = guide.guess(other.point(), budget).changed();
        gained = fewer < changed - 2 * guide.grain() && holds(other, budget);
        patch = gained ? other : patch;
        changed = gained ? fewer : changed;
      }
    }
    return patch;
  }

  /** Brings each hole nearer to what it was, and then rounds it, as far as that costs little. */
  private Patch rounded(Patch settled, Guide guide, Budget budget) {
    Guess first = guide.guess(settled.point(), budget);
    BiPredicate<Patch, Double> serves =
        (other, cost) -> {
          Guess guess = guide.guess(other.point(), budget);
          return guess.changed() <= cost * first.changed() + guide.grain()
              && guess.margin() > Math.min(0, first.margin()) - SETTLED
              && holds(other, budget);
        };
    Patch patch = settled;
    for (int hole = 0; hole < settled.holes().size(); hole++) {
      for (int i = 0; i < MOST_HALVINGS && patch.changes(hole); i++) {
        Patch nearer = patch.stretched(hole, NEARER);
        if (!serves.test(nearer, 1.0)) {
          break;
        }
        patch = nearer;
      }
      for (Rational value : shorter(patch, hole)) {
        if (serves.test(patch.with(hole, value), ROUNDING_COST)) {
          patch = patch.with(hole, value);
          break;
        }
      }
    }
    return patch;
  }

  /** What a changed hole was, and then its value rounded either way to ever more digits. */
  private static List<Rational> shorter(Patch patch, int index) {
    Parameter hole = patch.holes().get(index);
    Rational value = patch.values().get(index);
    List<Rational> values =
        new ArrayList<>(patch.changes(index) ? List.of(hole.value()) : List.of());
    for (int digits = 1;
        patch.changes(index) && digits <= MathContext.DECIMAL64.getPrecision();
        digits++) {
      for (RoundingMode side :
          List.of(RoundingMode.HALF_EVEN, RoundingMode.FLOOR, RoundingMode.CEILING)) {
        Rational near = Rational.of(Decimals.rounded(value, new MathContext(digits, side)));
        if (near.equals(value)) {
          return values;
        }
        if (!values.contains(near)
            && Leeway.closed(hole.low(), hole.high()).clamp(near).equals(near)) {
          values.add(near);
        }
      }
    }
    return values;
  }
}
