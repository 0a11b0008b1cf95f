package io.evenhand.frontend.cli;

import io.evenhand.api.Options;

/** {@code evenhand verify}. */
final class VerifyCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "verify FILE... [options]",
        "Prove or refute what each .fr program asserts.",
        Verification.options(Options.defaults()),
        "evenhand verify examples/hiring.fr --epsilon 0.2 --width 1e-6");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Verification verification = new Verification(arguments, Options.defaults(), terminal);
    if (arguments.operands().isEmpty()) {
      throw new UsageException("missing FILE, the program to verify");
    }
    int status = Status.OK;
    for (String file : arguments.operands()) {
      if (Interruption.happened()) {
        terminal.message("evenhand: interrupted before " + file);
        status = Math.max(status, Status.UNDECIDED);
        break;
      }
      int own = verification.run(options -> verification.verify(file, options));
      status = Math.max(status, own);
    }
    return verification.finish(status);
  }
}
