package io.evenhand.frontend.fit;

import io.evenhand.api.InputException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a population file means beyond the language: its version, and how it marks the missing. */
public final class PopulationFormat {

  private static final int VERSION = 1;

  static final String FIRST_LINE = "# evenhand population, format " + VERSION;

  private static final Pattern MARK =
      Pattern.compile("\\s*#\\s*evenhand population, format\\b *(.*)", Pattern.CASE_INSENSITIVE);

  private PopulationFormat() {}

  /** The variable that says where a column's value is missing. */
  public static String missingFlag(String column) {
    return column + " is missing";
  }

  /** A name for a variable that is no column. */
  static String freeName(String wanted, Set<String> columns) {
    return columns.contains(wanted) ? freeName(wanted + "_", columns) : wanted;
  }

  /** Refuses a file of a later format. One without the first line is a program written by hand. */
  public static void checkVersion(String source, String text) {
    Matcher mark = MARK.matcher(text);
    if (!mark.lookingAt()) {
      return;
    }
    String version = mark.group(1).strip();
    if (!version.matches("[1-9][0-9]{0,8}")) {
      throw new InputException(source, "the first line must end with a format number, such as 1");
    }
    if (Integer.parseInt(version) > VERSION) {
      throw new InputException(
          source,
          "this population has format version "
              + version
              + ", and this Evenhand reads up to version "
              + VERSION
              + "; upgrade Evenhand, or fit the data again");
    }
  }
}
