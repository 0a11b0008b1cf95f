package io.evenhand.solver.smtlib;

import io.evenhand.solver.Budget;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What {@code set-option} has set. Options that change nothing here are only remembered. */
final class SessionOptions {
  private static final int DEFAULT_PLACES = 10;

  private final Map<String, String> values = new HashMap<>();

  void set(SExpression command) {
    List<SExpression> items = command.items();
    if (items.size() < 3 || !items.get(1).text().startsWith(":")) {
      throw command.error("expected (set-option :keyword value)");
    }
    String key = key(items.get(1).text());
    SExpression value = items.get(2);
    if (key.matches(":timeout|:pp.decimal-precision") && !value.text().matches("\\d{1,12}")) {
      throw value.error("expected a whole number, but found " + value.shown());
    }
    values.put(key, value.written());
  }

  String get(String keyword) {
    return values.getOrDefault(key(keyword), "unsupported");
  }

  boolean isOn(String keyword) {
    return get(keyword).equals("true");
  }

  /** The budget for one check: {@code :timeout} is in milliseconds, and 0 is none. */
  Budget forCheck(Budget budget) {
    long timeout = number(":timeout", 0);
    return timeout == 0 ? budget : budget.withTime(Duration.ofMillis(timeout));
  }

  /** The decimal places of values, or 0 for exact ones. */
  int places() {
    long wanted = number(":pp.decimal-precision", DEFAULT_PLACES);
    return isOn(":pp.decimal") ? (int) Math.max(1, Math.min(ModelText.MOST_PLACES, wanted)) : 0;
  }

  private long number(String key, long otherwise) {
    return values.containsKey(key) ? Long.parseLong(values.get(key)) : otherwise;
  }

  private static String key(String keyword) {
    return keyword.replace('_', '-');
  }
}
