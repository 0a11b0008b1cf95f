package io.evenhand.frontend.cli;

import static io.evenhand.frontend.cli.DataOptions.LABEL;
import static io.evenhand.frontend.cli.DataOptions.QUALIFIED;
import static io.evenhand.frontend.cli.DataOptions.SENSITIVE;

import io.evenhand.Population;
import io.evenhand.api.AuditOptions;
import java.util.List;

/** {@code evenhand fit}. */
final class FitCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "fit CSV --sensitive COLUMNS [options]",
        "Print a population model of a table, to read, edit and audit with.",
        List.of(
            SENSITIVE,
            LABEL,
            QUALIFIED,
            Option.valued("--inputs", "COLUMNS", "the columns to fit (default: all)"),
            DataOptions.SHEET),
        "evenhand fit examples/applicants.csv --sensitive sex > applicants.fr");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    String file = arguments.operand("CSV");
    if (!arguments.has(SENSITIVE)) {
      throw new UsageException("missing " + SENSITIVE.synopsis());
    }
    AuditOptions columns = DataOptions.read(arguments);
    Population population =
        Disk.read(file, terminal, in -> Population.fit(Disk.source(file), in, columns));
    terminal.out().print(population.text());
    DataOptions.tell(population.assumptions(), population.warnings(), terminal);
    return Status.OK;
  }
}
