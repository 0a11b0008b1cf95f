package io.evenhand.frontend.audit;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.Measure;
import io.evenhand.api.Result;
import io.evenhand.frontend.audit.Sample.Marker;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.text.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each group's rates on the rows. A proof is about the population model, so these are shown beside
 * it, with a warning where the rows are too few to trust.
 */
final class RowRates {
  /** With fewer rows than this, a rate near one half is uncertain by more than 14 points. */
  private static final int SMALL = 50;

  private static final int MOST_NAMED = 5;

  /** The bits of a row's outcome. */
  private static final int SELECTED = 1;

  private static final int DESERVING = 2;

  private record Rate(long hits, long total) implements Result.Rows {}

  /** By each group's values, its rows of each outcome. */
  private final Map<List<String>, long[]> counts = new LinkedHashMap<>();

  private final List<Attribute> attributes;

  RowRates(Sample sample, IntPredicate selected, IntPredicate deserving) {
    List<Marker> markers = sample.sensitive();
    attributes = markers.stream().map(Marker::attribute).toList();
    Map<List<Double>, long[]> byCodes = new HashMap<>();
    for (int row : sample.rows()) {
      List<Double> codes = new ArrayList<>(markers.size());
      for (Marker marker : markers) {
        codes.add(marker.column().value(row));
      }
      long[] outcomes = byCodes.get(codes);
      if (outcomes == null) {
        outcomes = new long[4];
        byCodes.put(codes, outcomes);
        counts.put(
            IntStream.range(0, codes.size())
                .mapToObj(i -> markers.get(i).column().show(codes.get(i)))
                .toList(),
            outcomes);
      }
      outcomes[(selected.test(row) ? SELECTED : 0) | (deserving.test(row) ? DESERVING : 0)]++;
    }
  }

  /** The rate of the group that has these values. */
  Result.Rows rate(Measure measure, List<String> values) {
    long[] rows = counts.getOrDefault(values, new long[4]);
    long both = rows[SELECTED | DESERVING];
    return switch (measure) {
      case SELECTION_RATE ->
          new Rate(both + rows[SELECTED], both + rows[SELECTED] + rows[DESERVING] + rows[0]);
      case TRUE_POSITIVE_RATE -> new Rate(both, both + rows[DESERVING]);
      case FALSE_POSITIVE_RATE -> new Rate(rows[SELECTED], rows[SELECTED] + rows[0]);
      case PRECISION -> new Rate(both, both + rows[SELECTED]);
    };
  }

  /** Warns of the groups that have rows but are not in the population. */
  void warnOfStrangers(Predicate<List<String>> inPopulation, Remarks remarks) {
    List<String> strangers = new ArrayList<>();
    long rows = 0;
    for (List<String> values : counts.keySet()) {
      if (!inPopulation.test(values)) {
        strangers.add(Attribute.groupName(attributes, values));
        rows += rate(Measure.SELECTION_RATE, values).total();
      }
    }
    if (rows > 0) {
      remarks.warn(
          "The population lacks the groups of "
              + count(rows, "row")
              + ": "
              + Phrases.list(strangers)
              + ".");
    }
  }

  /** Warns of the groups that have rows, but too few to measure this on. */
  void warnOfSmallGroups(Measure measure, Remarks remarks) {
    List<String> small = new ArrayList<>();
    for (List<String> values : counts.keySet()) {
      long rows = rate(measure, values).total();
      if (rows < SMALL) {
        small.add(quote(Attribute.groupName(attributes, values)) + " has " + count(rows, "row"));
      }
    }
    if (!small.isEmpty()) {
      String named = small.stream().sorted().limit(MOST_NAMED).collect(Collectors.joining(", "));
      int more = small.size() - MOST_NAMED;
      remarks.warn(
          "A small group's "
              + measure
              + " rests on too few rows to trust: "
              + named
              + (more > 0 ? "; " + count(more, "more group") + " under " + SMALL : "")
              + ".");
    }
  }
}
