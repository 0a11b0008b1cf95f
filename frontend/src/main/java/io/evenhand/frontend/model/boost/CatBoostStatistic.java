package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.text.Phrases;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What CatBoost calls a CTR: a share of the training rows that have the same values of some
 * categorical inputs, and the same answers to some tests. A table gives its counts by their hash.
 */
final class CatBoostStatistic {
  private static final long MULTIPLIER = 0x4906ba494954cb65L;

  /** The key of a table's empty places. */
  private static final long EMPTY = -1;

  /** The categorical inputs, and then the tests, in the order in which they are hashed. */
  final List<Json> elements;

  final double[] borders;
  private final Map<Long, double[]> table;
  private final String type;
  private final int target;
  private final float denominator;
  private final float priorAbove;
  private final float priorBelow;
  private final float shift;
  private final float scale;

  /**
   * @param tables those read so far, by name, which statistics with other priors share
   */
  CatBoostStatistic(Json ctr, Json data, Map<String, Map<Long, double[]>> tables) {
    String name = ctr.get("identifier").text();
    elements = ctr.get("elements").items();
    borders = ctr.get("borders").numbers();
    type = ctr.get("ctr_type").text();
    target = ctr.get("target_border_idx").whole(0);
    priorAbove = (float) ctr.get("prior_numerator").number();
    priorBelow = (float) ctr.get("prior_denomerator").number();
    shift = (float) ctr.get("shift").number();
    scale = (float) ctr.get("scale").number();
    if (!data.get(name).exists() || elements.isEmpty() || elements.size() > Json.DEEPEST) {
      throw new ModelFault("a statistic has no table in 'ctr_data', or no elements");
    }
    denominator = (float) data.get(name).get("counter_denominator").number();
    table = tables.computeIfAbsent(name, absent -> table(data.get(name)));
  }

  private static Map<Long, double[]> table(Json stored) {
    List<Json> items = stored.get("hash_map").items();
    int stride = stored.get("hash_stride").whole(0);
    if (stride < 2 || items.size() % stride != 0) {
      throw new ModelFault("'hash_stride' does not fit 'hash_map'");
    }
    Map<Long, double[]> table = new HashMap<>();
    for (int at = 0; at < items.size(); at += stride) {
      try {
        table.put(
            Long.parseUnsignedLong(items.get(at).text()),
            items.subList(at + 1, at + stride).stream().mapToDouble(Json::number).toArray());
      } catch (NumberFormatException e) {
        throw new ModelFault("a key of 'hash_map' is not a whole number of 64 bits");
      }
    }
    table.remove(EMPTY);
    return table;
  }

  /** The hash of some elements' values, followed by one more. That of none is 0. */
  static long extend(long hash, int value) {
    return MULTIPLIER * (hash + MULTIPLIER * value);
  }

  /** Whether a training row had these values. */
  boolean hasSeen(long hash) {
    return table.containsKey(hash);
  }

  /** How many borders the statistic is above, computed in float32. */
  int level(long hash) {
    double[] counts = table.get(hash);
    double good = 0;
    double all = 0;
    if (type.equals("Counter") || type.equals("FeatureFreq")) {
      good = counts == null ? 0 : counts[0];
      all = denominator;
    } else if (counts != null) {
      boolean mean = type.endsWith("TargetMeanValue");
      if (!(mean || type.equals("Borders") || type.equals("Buckets"))
          || target < 0
          || (mean ? 1 : target) >= counts.length) {
        throw ModelFault.unsupported("the statistic " + Phrases.quote(type) + " with this table");
      }
      good =
          mean
              ? counts[0]
              : type.equals("Buckets")
                  ? counts[target]
                  : Arrays.stream(counts).skip(target + 1L).sum();
      all = mean ? counts[1] : Arrays.stream(counts).sum();
    }
    float value = (((float) good + priorAbove) / ((float) all + priorBelow) + shift) * scale;
    int level = 0;
    while (level < borders.length && value > (float) borders[level]) {
      level++;
    }
    return level;
  }

  /** The level of values that no training row had. */
  int unseenLevel() {
    return level(EMPTY);
  }
}
