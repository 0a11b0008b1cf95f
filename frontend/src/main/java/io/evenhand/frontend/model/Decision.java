package io.evenhand.frontend.model;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import java.util.List;

/**
 * What a model decides, as terms over its columns.
 *
 * @param selected where the answer is the favourable one
 * @param score the favourable class's probability, or the raw score of a model that gives none
 * @param unanswered where the runtime gives no answer, for a missing or invalid input; nobody is
 *     selected there, and the score means nothing
 * @param rule when a row is selected, as a phrase: "the model's label is 1"
 * @param assumptions sentences on what the file left open
 */
public record Decision(
    Formula selected,
    Term score,
    Formula unanswered,
    List<String> classes,
    String favourable,
    String rule,
    List<String> assumptions,
    Threshold threshold) {
  /** How a cut-off on the score would select. */
  public enum Threshold {
    /** Those above it, and it lies from 0 to 1. */
    PROBABILITY,
    ABOVE,
    AT_MOST
  }

  /** A bare condition, with a number beside it. */
  public static Decision of(Formula selected, Term score, Formula unanswered) {
    return new Decision(selected, score, unanswered, List.of(), "", "", List.of(), Threshold.ABOVE);
  }

  /** The same with no score, which then need not be worked out. */
  Decision unscored() {
    return new Decision(
        selected, Term.ZERO, unanswered, classes, favourable, rule, assumptions, threshold);
  }
}
