package io.evenhand.frontend.cli;

import static io.evenhand.frontend.cli.DataOptions.CUTOFF;
import static io.evenhand.frontend.cli.DataOptions.DATA;
import static io.evenhand.frontend.cli.DataOptions.FAVOURABLE;
import static io.evenhand.frontend.cli.DataOptions.INPUTS;
import static io.evenhand.frontend.cli.DataOptions.LABEL;
import static io.evenhand.frontend.cli.DataOptions.MISSING;
import static io.evenhand.frontend.cli.DataOptions.MODEL;
import static io.evenhand.frontend.cli.DataOptions.QUALIFIED;
import static io.evenhand.frontend.cli.DataOptions.SENSITIVE;
import static io.evenhand.frontend.cli.DataOptions.TRUST_SCALE;
import static io.evenhand.frontend.cli.RowOptions.ROWS;

import io.evenhand.Classifier;
import io.evenhand.Decisions;
import io.evenhand.Population;
import io.evenhand.api.AuditOptions;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.verify.Verifier;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code evenhand audit}. */
final class AuditCommand implements Command {
  /** A model of this size is refused. */
  private static final int MOST_WEIGHTS = 1 << 29;

  static final Option POPULATION =
      Option.valued(
          "--population",
          "FILE",
          "a population model from fit, or one written by hand; --data is then only compared with it");

  @Override
  public Usage usage() {
    List<Option> options =
        new ArrayList<>(
            List.of(
                MODEL,
                ROWS,
                DATA,
                POPULATION,
                SENSITIVE,
                LABEL,
                QUALIFIED,
                INPUTS,
                FAVOURABLE,
                CUTOFF,
                MISSING,
                TRUST_SCALE,
                DataOptions.SHEET));
    options.addAll(RowOptions.ALL);
    options.addAll(Verification.options(Options.auditDefaults()));
    return new Usage(
        "audit (--model FILE | --decision CONDITION) (--rows CSV | --data CSV | --population FILE) --sensitive COLUMNS [options]",
        "Prove or refute that a trained model, or the decisions in a table, are fair.",
        options,
        "evenhand audit --model examples/credit.pmml --rows examples/applicants.csv --sensitive sex");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    arguments.refuseOperandsAfter(0);
    RowOptions.checkSources(arguments);
    String model = arguments.has(RowOptions.DECISION) ? null : arguments.text(MODEL);
    if (!arguments.has(ROWS) && !arguments.has(DATA) && !arguments.has(POPULATION)) {
      throw new UsageException(
          "missing " + ROWS.synopsis() + ", " + DATA.synopsis() + " or " + POPULATION.synopsis());
    }
    if ((arguments.has(DATA) || arguments.has(ROWS)) && !arguments.has(SENSITIVE)) {
      throw new UsageException("missing " + SENSITIVE.synopsis());
    }
    AuditOptions columns = RowOptions.read(arguments, DataOptions.read(arguments));
    Verification verification = new Verification(arguments, Options.auditDefaults(), terminal);
    return verification.finish(
        verification.run(options -> audit(model, arguments, columns, options, verification)));
  }

  private static Result audit(
      @Nullable String modelFile,
      Arguments arguments,
      AuditOptions columns,
      Options options,
      Verification inputs) {
    if (modelFile == null) {
      String rows = arguments.text(ROWS);
      return inputs.read(
          rows, in -> Decisions.audit(Disk.source(rows), Disk.table(rows, in), columns, options));
    }
    Classifier model = model(modelFile, options, inputs);
    if (arguments.has(ROWS)) {
      String rows = arguments.text(ROWS);
      return inputs.read(
          rows,
          in ->
              model.auditRows(
                  Disk.source(rows), Disk.table(rows, in), columns, inputs.remaining(options)));
    }
    String data = arguments.optional(DATA);
    String file = arguments.optional(POPULATION);
    if (file == null) {
      String only = arguments.text(DATA);
      return inputs.read(
          only, in -> model.audit(Disk.source(only), in, columns, inputs.remaining(options)));
    }
    String text = inputs.text(file);
    Population population =
        Population.parse(Disk.source(file), text, Verifier.budget(inputs.remaining(options)));
    Options left = inputs.remaining(options);
    return data == null
        ? model.audit(population, columns, left)
        : inputs.read(data, in -> model.audit(population, Disk.source(data), in, columns, left));
  }

  static Classifier model(String modelFile, Options options, Verification inputs) {
    // A file of weights is an input too, which a report lists and does not overwrite.
    Classifier.Folder folder =
        path ->
            new ByteArrayInputStream(
                inputs.read(Disk.beside(modelFile, path), in -> in.readNBytes(MOST_WEIGHTS)));
    return inputs.read(
        modelFile,
        in ->
            Classifier.read(
                Disk.source(modelFile), in, folder, Verifier.budget(inputs.remaining(options))));
  }
}
