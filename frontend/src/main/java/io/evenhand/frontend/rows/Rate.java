package io.evenhand.frontend.rows;

import io.evenhand.api.Result;
import io.evenhand.solver.Rational;

/** Those whom a measure counts, and the others to whom it applies. */
public record Rate(Amount yes, Amount no) implements Result.Rows {
  public static final Rate NONE = new Rate(Amount.NONE, Amount.NONE);

  public Rate plus(Rate other) {
    return new Rate(yes.plus(other.yes), no.plus(other.no));
  }

  public Amount all() {
    return yes.plus(no);
  }

  public boolean isDefined() {
    return !all().isNothing();
  }

  /** The weighted rate, if it is defined. */
  public Rational value() {
    return yes.partOf(all());
  }

  @Override
  public long hits() {
    return yes.people();
  }

  @Override
  public long total() {
    return yes.people() + no.people();
  }
}
