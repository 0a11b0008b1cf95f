package io.evenhand;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.audit.Audit;
import io.evenhand.frontend.audit.PopulationSource.Data;
import io.evenhand.frontend.audit.PopulationSource.Rows;
import java.io.IOException;
import java.io.InputStream;

/**
 * Audits decisions that are already in a table, whatever made them.
 *
 * <pre>{@code
 * AuditOptions columns = AuditOptions.defaults().withDecision("hired=yes").withSensitive("sex");
 * Result result = Decisions.audit("hires.csv", csvStream, columns, Options.auditDefaults());
 * }</pre>
 */
public final class Decisions {
  private Decisions() {}

  /**
   * Counts the rows that {@link AuditOptions#withDecision} selects. The stream is left open.
   *
   * @throws InputException for whatever is refused
   */
  public static Result audit(
      String dataName, InputStream data, AuditOptions columns, Options options) throws IOException {
    return Audit.run(dataName, null, new Rows(new Data(dataName, data)), columns, options);
  }
}
