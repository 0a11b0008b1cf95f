package io.evenhand.frontend.explain;

import io.evenhand.api.Result;
import io.evenhand.frontend.program.Group;
import io.evenhand.frontend.verify.Basis;
import io.evenhand.solver.Formula;
import io.evenhand.volume.Question;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The best and the worst group, by the measure on which they differ most.
 *
 * @param event what the measure counts
 * @param best the members of the best group to whom the measure applies
 */
record Pair(
    Result.Disparity disparity,
    Result.Group bestGroup,
    Result.Group worstGroup,
    Formula event,
    Formula best,
    Formula worst) {
  /** Empty unless the result ranks two groups. */
  static Optional<Pair> of(Result result, Basis basis) {
    return result.fairness().stream()
        .flatMap(fairness -> fairness.disparities().stream())
        .filter(own -> isKnown(end(own, true), basis) && isKnown(end(own, false), basis))
        .min(Comparator.comparingDouble(own -> own.ratio().lower() + own.ratio().upper()))
        .map(disparity -> of(disparity, basis));
  }

  private static Pair of(Result.Disparity disparity, Basis basis) {
    Result.Group best = end(disparity, true).orElseThrow();
    Result.Group worst = end(disparity, false).orElseThrow();
    Question question = basis.question(disparity.measure());
    return new Pair(
        disparity,
        best,
        worst,
        question.event(),
        members(best, basis).and(question.given()),
        members(worst, basis).and(question.given()));
  }

  /** The best or the worst group. Where the bounds do not tell them apart, a table's rows may. */
  private static Optional<Result.Group> end(Result.Disparity disparity, boolean best) {
    List<Result.Group> byRows =
        disparity.groups().stream()
            .filter(group -> group.rows().filter(rows -> rows.total() > 0).isPresent())
            .sorted(
                Comparator.comparing(
                    group ->
                        group
                            .rows()
                            .map(rows -> (double) rows.hits() / rows.total())
                            .orElseThrow()))
            .toList();
    if (disparity.difference().lower() <= 0 && byRows.size() > 1) {
      return Optional.of(byRows.get(best ? byRows.size() - 1 : 0));
    }
    return best ? disparity.best() : disparity.worst();
  }

  /** Groups are found by name, which the string "1" and the number 1 may share. */
  private static boolean isKnown(Optional<Result.Group> group, Basis basis) {
    return group.isPresent() && named(group.get(), basis).size() == 1;
  }

  static Formula members(Result.Group group, Basis basis) {
    return named(group, basis).get(0);
  }

  private static List<Formula> named(Result.Group group, Basis basis) {
    return basis.program().fairness().groups().stream()
        .filter(own -> own.name().equals(group.name()))
        .map(Group::members)
        .toList();
  }
}
