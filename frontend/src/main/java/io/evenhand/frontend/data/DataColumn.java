package io.evenhand.frontend.data;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** A column of numbers or of text, in eight bytes a row. Text is held as its categories' codes. */
public final class DataColumn {
  /** The category that stands for missing text in a population. */
  public static final String USUAL_BLANK = "?";

  private final String name;
  private final double[] values;
  private final List<String> categories;
  private final int missing;
  private final String blank;

  /**
   * Keeps the array, which must not change afterwards.
   *
   * @param values finite numbers, or positions among the categories; NaN where a value is missing
   * @param categories the distinct texts in ascending order; none for a column of numbers
   */
  public DataColumn(String name, double[] values, List<String> categories) {
    this(name, values, categories, USUAL_BLANK);
  }

  DataColumn(String name, double[] values, List<String> categories, String blank) {
    this.name = name;
    this.blank = blank;
    this.values = values;
    this.categories = List.copyOf(categories);
    int gaps = 0;
    for (double value : values) {
      gaps += Double.isNaN(value) ? 1 : 0;
    }
    this.missing = gaps;
  }

  public String name() {
    return name;
  }

  /** The category that stands for a missing value, if this is text. */
  public String blank() {
    return blank;
  }

  public boolean isText() {
    return !categories.isEmpty();
  }

  public List<String> categories() {
    return categories;
  }

  /** A row's number or its category's code; NaN if it is missing. */
  public double value(int row) {
    return values[row];
  }

  public boolean isMissing(int row) {
    return Double.isNaN(values[row]);
  }

  /** Copies every row's value to a place in an array, and returns their number. */
  public int copyTo(double[] into, int at) {
    System.arraycopy(values, 0, into, at, values.length);
    return values.length;
  }

  public int missingCount() {
    return missing;
  }

  /** The distinct values in ascending order, without the missing one. */
  public double[] distinctValues() {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int i = 0; i < sorted.length - missing; i++) {
      if (count == 0 || sorted[i] != sorted[count - 1]) {
        sorted[count++] = sorted[i];
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** A value as the user knows it: its category, or the number in few digits. */
  public String show(double value) {
    return isText() ? categories.get((int) value) : showNumber(value);
  }

  /** A decimal that reads back as the same finite number, with no needless zeros. */
  public static String showNumber(double value) {
    // The JDK's own digits differ between its versions.
    String digits = NumberOutput.toString(value, true);
    if (value != 0 && digits.indexOf('E') < 0) {
      return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }
    BigDecimal decimal = new BigDecimal(digits).stripTrailingZeros();
    return Math.abs(decimal.scale()) > 24 ? decimal.toString() : decimal.toPlainString();
  }
}
