package io.evenhand.frontend.explain;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.explain.Levels.Condition;
import io.evenhand.frontend.rows.RowAudit.Recount;
import io.evenhand.frontend.verify.Basis;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Variable;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the gap between the best and the worst group comes from. A simulation suggests the
 * regions, and the verifier then bounds what each adds. So chance decides only which regions are
 * named, never a number.
 */
public final class Explainer {
  private static final int MOST_REGIONS = 5;
  private static final int FEWEST_PEOPLE = 100;

  /** How many times the gain of a split exceeds what chance would give. */
  private static final double CLEAR = 12;

  private static final double FAINT = 2;

  static final String NO_REGION =
      "No region stands out: no variable but the groups' own was found to concentrate the gap.";

  private Explainer() {}

  public static Explanation explain(Result result) {
    Recount rows = Recount.of(result).orElse(null);
    Basis basis = Basis.of(result).orElse(null);
    Pair pair = basis == null ? null : Pair.of(result, basis).orElse(null);
    Result.Disparity disparity =
        pair != null ? pair.disparity() : rows != null ? widest(result) : null;
    if (disparity == null) {
      return new Explanation.None("There are no two groups with rates to compare.");
    }
    Result.Group best = pair != null ? pair.bestGroup() : disparity.best().orElseThrow();
    if (disparity.difference().upper() <= 1e-9 * best.rate().upper()) {
      return new Explanation.None("There is no gap, or none above a billionth of the rates.");
    }
    try {
      return rows != null
          ? new RowGap(
                  rows, disparity, Verifier.resources(result.options(), Allowance.rest(result)))
              .explain()
          : explain(result, requireNonNull(basis), requireNonNull(pair));
    } catch (Budget.ExhaustedException | OutOfMemoryError e) {
      return new Explanation.None("The budget ended before any region was bounded.");
    } catch (InputException e) {
      return new Explanation.None("The regions cannot be bounded: " + e.reason() + ".");
    } catch (IOException e) {
      return new Explanation.None("The table cannot be read again: " + e.getMessage() + ".");
    }
  }

  /** The measure and stratum on which a verdict on the rows rests. */
  private static Result.@Nullable Disparity widest(Result result) {
    Result.Fairness fairness = result.fairness().orElseThrow();
    boolean byGap = fairness.mostDifference().isPresent();
    return fairness.disparities().stream()
        .filter(own -> own.best().isPresent())
        .min(
            Comparator.comparingDouble(
                own -> byGap ? -own.difference().lower() : own.ratio().upper()))
        .orElse(null);
  }

  private static Explanation explain(Result result, Basis basis, Pair pair) {
    Budget budget = Allowance.EXPLANATION.after(result);
    List<Trait> traits = Trait.of(basis, budget);
    Crowd crowd =
        new Crowd(basis.program().draws(), pair, traits, Allowance.SIMULATION.after(result));
    budget.spend(0);
    if (crowd.smallerGroup() < FEWEST_PEOPLE) {
      return new Explanation.None(
          "Too few people of the two groups could be simulated to suggest any region.");
    }
    Set<Variable> deciding = pair.event().variables();
    List<List<Condition>> regions =
        regions(traits, crowd, trait -> !Collections.disjoint(trait.term().variables(), deciding));
    if (regions.isEmpty()) {
      return new Explanation.None(NO_REGION);
    }
    Options options = result.options();
    if (options.engine() == EngineKind.SYMVOL) {
      options = options.withEngine(EngineKind.AUTO);
    }
    return Contributions.bound(
        basis.program(), pair, regions, options, Allowance.PROOF.within(budget, result), budget);
  }

  /**
   * A trait that tells the group only says that the groups differ. One that tells the outcome only
   * repeats the decision, so it is used when the others show nothing clearly.
   */
  static List<List<Condition>> regions(List<Trait> traits, Crowd crowd, Predicate<Trait> matters) {
    Map<Integer, Levels> causes = new TreeMap<>();
    Map<Integer, Levels> all = new TreeMap<>();
    for (int i = 0; i < traits.size(); i++) {
      Trait trait = traits.get(i);
      if (matters.test(trait) && !crowd.tellsGroup(i)) {
        Levels levels = new Levels(trait, crowd.sorted(i));
        all.put(i, levels);
        if (!crowd.tellsOutcome(i)) {
          causes.put(i, levels);
        }
      }
    }
    // A small gap hides in the simulation's noise but not from the bounds, so last comes a guess.
    return Stream.of(
            new RegionTree(crowd, causes, CLEAR),
            new RegionTree(crowd, all, CLEAR),
            new RegionTree(crowd, all, FAINT))
        .map(tree -> tree.regions(MOST_REGIONS))
        .filter(regions -> !regions.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
