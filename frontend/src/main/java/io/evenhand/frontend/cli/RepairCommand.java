package io.evenhand.frontend.cli;

import io.evenhand.Problem;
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

/** {@code evenhand repair}. */
final class RepairCommand implements Command {
  private static final Option OUTPUT =
      Option.valued("--output", "FILE", "write the repaired program, with its comments and layout");

  /** Whether the program's lines end as on Windows, as those of the output then do. */
  private volatile boolean carriageReturns;

  @Override
  public Usage usage() {
    List<Option> options = new ArrayList<>(List.of(OUTPUT));
    options.addAll(Verification.searchOptions(Options.defaults()));
    return new Usage(
        "repair FILE [options]",
        "Find values for a program's holes under which it is proved to hold.",
        options,
        "evenhand repair examples/hiring.fr --output fair.fr");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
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
}
