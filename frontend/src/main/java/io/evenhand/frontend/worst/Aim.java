package io.evenhand.frontend.worst;

import io.evenhand.frontend.choices.Reading;
import io.evenhand.volume.number.Interval;

/** What a search makes as small as it can. */
enum Aim {
  /** The margin, until it is clear whether every choice passes. */
  VERDICT,
  LEAST,
  /** The value's negative. */
  GREATEST;

  Interval score(Reading reading) {
    return switch (this) {
      case VERDICT -> reading.margin();
      case LEAST -> reading.value();
      case GREATEST -> reading.value().negate();
    };
  }
}
