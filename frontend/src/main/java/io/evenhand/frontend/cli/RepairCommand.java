package io.evenhand.frontend.cli;

import io.evenhand.Classifier;
import io.evenhand.Problem;
import io.evenhand.api.AuditOptions;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Result;
import io.evenhand.frontend.text.Text;
import io.evenhand.frontend.verify.Verifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code evenhand repair}. */
final class RepairCommand implements Command {
  private static final Option OUTPUT =
      Option.valued("--output", "FILE", "write the repaired program, with its comments and layout");

  /** With these, the defaults are those of an audit. */
  private static final List<Option> OF_MODELS =
      Stream.concat(
              Stream.of(
                  DataOptions.MODEL,
                  RowOptions.ROWS,
                  DataOptions.SENSITIVE,
                  DataOptions.LABEL,
                  DataOptions.QUALIFIED,
                  DataOptions.INPUTS,
                  DataOptions.FAVOURABLE,
                  DataOptions.CUTOFF,
                  DataOptions.MISSING,
                  DataOptions.TRUST_SCALE,
                  DataOptions.SHEET),
              RowOptions.OF_COUNTING.stream())
          .toList();

  /** Whether the program's lines end as on Windows, as those of the output then do. */
  private volatile boolean carriageReturns;

  @Override
  public Usage usage() {
    List<Option> options = new ArrayList<>(List.of(OUTPUT));
    options.addAll(OF_MODELS);
    options.addAll(Verification.searchOptions(Options.defaults()));
    return new Usage(
        "repair (FILE | --model FILE --rows CSV --sensitive COLUMNS) [options]",
        "Find values for a program's holes, or a model's cut-off, under which it is proved to hold.",
        options,
        "evenhand repair examples/hiring.fr --output fair.fr");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    if (OF_MODELS.stream().anyMatch(arguments::has)) {
      return repairModel(arguments, terminal);
    }
    Verification verification = new Verification(arguments, Options.defaults(), terminal, "repair");
    String file = arguments.operand("FILE, the program to repair");
    List<String> inputs = List.of(file.equals("-") ? "/dev/stdin" : file);
    if (arguments.has(OUTPUT)) {
      Disk.checkOutput(arguments.text(OUTPUT), inputs);
    }
    int status = verification.run(options -> repair(file, verification, options));
    Optional<String> text = verification.last().flatMap(Result::repair).flatMap(Repair::text);
    try {
      if (arguments.has(OUTPUT) && text.isPresent()) {
        String written = carriageReturns ? text.get().replace("\n", "\r\n") : text.get();
        Disk.write(arguments.text(OUTPUT), written, inputs);
      }
    } catch (InputException e) {
      status = Math.max(status, Status.ofFailure(e, terminal));
    }
    return verification.finish(status);
  }

  private Result repair(String file, Verification verification, Options options) {
    String source = Disk.source(file);
    byte[] bytes = verification.read(file, in -> in.readNBytes(Text.SIZE_LIMIT + 1));
    Text.checkSize(source, bytes.length);
    carriageReturns = new String(bytes, StandardCharsets.ISO_8859_1).contains("\r\n");
    Problem problem =
        Problem.parse(source, Text.decode(bytes), Verifier.budget(verification.remaining(options)));
    return problem.repair(verification.remaining(options));
  }

  private static int repairModel(Arguments arguments, Terminal terminal) {
    arguments.refuseOperandsAfter(0);
    String model = arguments.text(DataOptions.MODEL);
    String rows = arguments.text(RowOptions.ROWS);
    if (!arguments.has(DataOptions.SENSITIVE)) {
      throw new UsageException("missing " + DataOptions.SENSITIVE.synopsis());
    }
    if (arguments.has(OUTPUT)) {
      throw new UsageException(
          "--output writes a program; a model's file stays as it is, and takes its new cut-off as --cutoff");
    }
    AuditOptions columns = RowOptions.read(arguments, DataOptions.read(arguments));
    Verification inputs = new Verification(arguments, Options.auditDefaults(), terminal, "repair");
    return inputs.finish(
        inputs.run(
            options -> {
              Classifier read = AuditCommand.model(model, options, inputs);
              return inputs.read(
                  rows,
                  in ->
                      read.repair(
                          Disk.source(rows),
                          Disk.table(rows, in),
                          columns,
                          inputs.remaining(options)));
            }));
  }
}
