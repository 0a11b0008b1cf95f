package io.evenhand.frontend.cli;

import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.explain.Explanation;
import io.evenhand.frontend.explain.Picture;
import io.evenhand.frontend.report.ExtremesReport;
import io.evenhand.frontend.report.html.HtmlReport;
import io.evenhand.frontend.report.html.Provenance;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The page of {@code --report}: gathers one call's inputs and results, and writes them. */
final class ReportFile {
  private final String file;
  private final List<String> command = new ArrayList<>(List.of("evenhand"));
  private final List<String> inputs = new ArrayList<>();
  private final Set<Provenance.Input> digests = new LinkedHashSet<>();
  private final HtmlReport page = new HtmlReport();

  /** Refuses a path that could not be written, before any work is done. */
  ReportFile(Option option, Arguments arguments, @Nullable String name) {
    file = arguments.text(option);
    // Otherwise "--report a.fr b.fr", with the page's name forgotten, would overwrite a program.
    String lower = file.toLowerCase(Locale.ROOT);
    if (!lower.endsWith(".html") && !lower.endsWith(".htm")) {
      throw arguments.refusal(option, "its name must end in .html");
    }
    boolean audits = arguments.has(DataOptions.MODEL) || arguments.has(RowOptions.ROWS);
    command.add(name != null ? name : audits ? "audit" : "verify");
    command.addAll(arguments.words());
    inputs.addAll(arguments.operands());
    for (Option input :
        List.of(DataOptions.MODEL, DataOptions.DATA, RowOptions.ROWS, AuditCommand.POPULATION)) {
      if (arguments.has(input)) {
        inputs.add(arguments.text(input));
      }
    }
    inputs.replaceAll(input -> input.equals("-") ? "/dev/stdin" : input);
    Disk.checkOutput(file, inputs);
  }

  /** Reads an input, and notes the digest of those very bytes: a pipe cannot be read twice. */
  <T> T read(String name, InputStream in, Disk.Reading<T> reading) throws IOException {
    DigestInputStream digesting = new DigestInputStream(in, sha256());
    T made =
        reading.from(
            new FilterInputStream(digesting) {
              @Override
              public void close() {} // What is left unread must still be counted.
            });
    digesting.transferTo(OutputStream.nullOutputStream());
    digests.add(
        new Provenance.Input(
            name, HexFormat.of().formatHex(digesting.getMessageDigest().digest())));
    return made;
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  void add(Result result, Explanation explanation) {
    page.add(result, explanation, Picture.of(ExtremesReport.single(result)).orElse(null));
  }

  /** Notes a problem that gave no result, so that the page does not pass over it. */
  void addFailure(Throwable failure) {
    page.addFailure(
        failure instanceof InputException
            ? String.valueOf(failure.getMessage()).lines().findFirst().orElseThrow()
            : "A problem ended with " + failure + ".");
  }

  /** Writes the page, unless no problem gave a result. */
  void write(Options options) {
    if (page.hasResults()) {
      Disk.write(file, page.toHtml(new Provenance(command, List.copyOf(digests), options)), inputs);
    }
  }
}
