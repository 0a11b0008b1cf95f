package io.evenhand.frontend.fit;

import io.evenhand.frontend.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A population that was learnt from a table. Its numbers are short decimals and fractions, so that
 * it is the same population as a program and in print.
 *
 * @param comments sentences on the rows that were left out
 * @param missing the number that stands for a missing one, in the gappy columns
 * @param label the label, if it is a condition
 */
public record FittedPopulation(
    int rows,
    List<String> comments,
    Part root,
    String missing,
    List<String> gappy,
    List<String> sensitive,
    @Nullable String label) {
  /** Independent draws, and then a branch for each of the last one's first shares. */
  record Part(String comment, List<Draw> draws, List<Part> branches) {}

  /** What a draw's values are. A condition is 0 or 1. */
  enum Form {
    CATEGORIES,
    NUMBERS,
    RANGES,
    CONDITION,
    KINDS
  }

  record Draw(String name, Form form, List<Share> shares) {}

  /** The values from low to high, which are the same but in a range. */
  record Share(String low, String high, String mass) {}

  public Program program(String source) {
    return new PopulationTerms().program(source, this);
  }

  /** As a population file, for people to read and edit. */
  public String text() {
    return new PopulationWriter(this).text();
  }
}
