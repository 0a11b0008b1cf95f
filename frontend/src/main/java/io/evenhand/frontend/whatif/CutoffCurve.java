package io.evenhand.frontend.whatif;

import io.evenhand.api.Repair;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Headcount.Place;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.frontend.whatif.Ranking.Ranked;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the rows come to at some cut-offs, spread evenly over the people's ranks. */
final class CutoffCurve {
  private static final int STRETCHES = 100;

  private record Point(
      double cutoff, OptionalDouble value, double selected, OptionalDouble accuracy)
      implements Repair.Cutoff {}

  private CutoffCurve() {}

  /**
   * @param also a cut to include
   */
  static List<Repair.Cutoff> of(ScoredRows rows, int also, Function<Headcount, Judgement> judge) {
    Ranking ranking = rows.ranking();
    int[] cuts =
        IntStream.rangeClosed(-1, STRETCHES)
            .map(i -> i < 0 ? also : (int) ((long) i * ranking.steps() / STRETCHES))
            .distinct()
            .sorted()
            .toArray();
    List<Map<Place, Amount>> below =
        new ArrayList<>(List.of(Ranking.added(Map.of(), ranking.unanswered)));
    for (int i = cuts.length - 1; i > 0; i--) {
      below.add(0, Ranking.added(below.get(0), ranking.between(cuts[i - 1], cuts[i])));
    }
    List<Ranked> all = new ArrayList<>(ranking.unanswered);
    all.addAll(ranking.between(0, ranking.steps()));
    double everyone = weight(all, own -> true);
    double labelled = weight(all, own -> own.deserving() != null);
    double right = weight(all, own -> Boolean.FALSE.equals(own.deserving()));
    double selected = 0;
    Map<Place, Amount> above = Map.of();
    List<Repair.Cutoff> points = new ArrayList<>();
    for (int i = 0; i < cuts.length; i++) {
      List<Ranked> more = ranking.between(cuts[Math.max(0, i - 1)], cuts[i]);
      above = Ranking.added(above, more);
      selected += weight(more, own -> true);
      right +=
          weight(more, own -> Boolean.TRUE.equals(own.deserving()))
              - weight(more, own -> Boolean.FALSE.equals(own.deserving()));
      BigDecimal cutoff = ranking.cutoff(cuts[i]);
      if (cutoff != null) {
        Rational value =
            judge.apply(rows.counts().with(CutoffSearch.decided(above, below.get(i)))).value();
        points.add(
            new Point(
                cutoff.doubleValue(),
                value == null ? OptionalDouble.empty() : OptionalDouble.of(value.doubleValue()),
                selected / everyone,
                labelled > 0 ? OptionalDouble.of(right / labelled) : OptionalDouble.empty()));
      }
    }
    points.sort(Comparator.comparingDouble(Repair.Cutoff::cutoff));
    return List.copyOf(points);
  }

  private static double weight(List<Ranked> people, Predicate<Ranked> counted) {
    return people.stream()
        .filter(counted)
        .mapToDouble(own -> own.amount().weight().doubleValue())
        .sum();
  }
}
