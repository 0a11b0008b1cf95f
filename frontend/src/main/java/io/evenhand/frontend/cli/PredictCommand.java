package io.evenhand.frontend.cli;

import static io.evenhand.frontend.cli.DataOptions.CUTOFF;
import static io.evenhand.frontend.cli.DataOptions.DATA;
import static io.evenhand.frontend.cli.DataOptions.FAVOURABLE;
import static io.evenhand.frontend.cli.DataOptions.INPUTS;
import static io.evenhand.frontend.cli.DataOptions.MISSING;
import static io.evenhand.frontend.cli.DataOptions.MODEL;
import static io.evenhand.frontend.cli.DataOptions.TRUST_SCALE;

import io.evenhand.Classifier;
import io.evenhand.api.AuditOptions;
import io.evenhand.api.Predictions;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.solver.Budget;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalDouble;

/** {@code evenhand predict}. It prints only numbers, so no cell can be a spreadsheet's formula. */
final class PredictCommand implements Command {
  private static final int BUFFER = 1 << 16;

  @Override
  public Usage usage() {
    return new Usage(
        "predict --model FILE --data CSV [options]",
        "Print a model's decision (1 or 0) and score for each row, as CSV.",
        List.of(MODEL, DATA, INPUTS, FAVOURABLE, CUTOFF, MISSING, TRUST_SCALE, DataOptions.SHEET),
        "evenhand predict --model examples/credit.pmml --data examples/applicants.csv");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    arguments.refuseOperandsAfter(0);
    String file = arguments.text(MODEL);
    String data = arguments.text(DATA);
    AuditOptions columns = DataOptions.read(arguments);
    Classifier model = DataOptions.model(file);
    int cores = Runtime.getRuntime().availableProcessors();
    Predictions predictions =
        Disk.read(
            data,
            terminal,
            in ->
                // A pipe cannot be read twice, so its columns are held.
                Disk.isPipe(data)
                    ? model.predict(Disk.source(data), in, columns)
                    : model.predict(
                        Disk.source(data),
                        Disk.table(data, in),
                        columns,
                        Budget.unlimited(),
                        new Workers(),
                        cores));
    StringBuilder lines = new StringBuilder("decision,score\n");
    for (int row = 0; row < predictions.size(); row++) {
      OptionalDouble score = predictions.score(row);
      lines.append(predictions.selected(row) ? "1," : "0,");
      lines
          .append(score.isPresent() ? DataColumn.showNumber(score.getAsDouble()) : "")
          .append('\n');
      if (lines.length() > BUFFER || row + 1 == predictions.size()) {
        byte[] ascii = lines.toString().getBytes(StandardCharsets.US_ASCII);
        terminal.out().write(ascii, 0, ascii.length);
        lines.setLength(0);
      }
    }
    DataOptions.tell(predictions.assumptions(), predictions.warnings(), terminal);
    return Status.OK;
  }
}
