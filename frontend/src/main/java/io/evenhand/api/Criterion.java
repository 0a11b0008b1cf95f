package io.evenhand.api;

/** A meaning of fairness. Each gives a ratio, which is compared with 1 − ε. */
public enum Criterion {
  /**
   * The sensitive group's selection rate ÷ the rest's must be above 1 − ε. Where the groups are not
   * given by a condition, {@link #PARITY} is used.
   */
  GROUP("group"),
  /** The lowest selection rate ÷ the highest must be at least 1 − ε. */
  PARITY("parity"),
  /** As parity, of true positive rates. */
  OPPORTUNITY("opportunity"),
  /** As parity, of both true and false positive rates. */
  ODDS("odds"),
  /** As parity, of precisions. */
  PREDICTIVE_PARITY("predictive-parity"),
  /**
   * For an audit of a model: the share of people whose decision is the same under every value of
   * the sensitive columns must be at least 1 − ε. Unless it is set, ε is then 0.01.
   */
  INDIVIDUAL("individual");

  private final String label;

  Criterion(String label) {
    this.label = label;
  }

  /** The name on the command line and in JSON. */
  @Override
  public String toString() {
    return label;
  }
}
