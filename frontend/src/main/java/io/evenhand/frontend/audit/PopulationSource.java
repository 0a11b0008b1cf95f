package io.evenhand.frontend.audit;

import io.evenhand.frontend.verify.Subject;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Where an audit's people come from. */
public sealed interface PopulationSource {
  /** A table that has not been read yet. */
  record Data(String source, InputStream stream) {}

  @Nullable Data table();

  /** A population that exists already. A table's rows are only compared with the proof. */
  record Given(Subject population, @Nullable Data table) implements PopulationSource {}

  /** A population that is still to be fitted to a table. */
  record Fitted(Data table) implements PopulationSource {}

  /** The table's rows themselves. */
  record Rows(Data table) implements PopulationSource {}
}
