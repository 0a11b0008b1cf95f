package io.evenhand.frontend.simulate;

/** What a variable holds in one run. */
sealed interface Datum permits Real, Datum.Word {
  /** A string, which equals no number. */
  record Word(String text) implements Datum {}
}
