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

import io.evenhand.Classifier;
import io.evenhand.Population;
import io.evenhand.api.AuditOptions;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.verify.Verifier;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;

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
                DATA,
                POPULATION,
                SENSITIVE,
                LABEL,
                QUALIFIED,
                INPUTS,
                FAVOURABLE,
                CUTOFF,
                MISSING,
                TRUST_SCALE));
    options.addAll(Verification.options(Options.auditDefaults()));
    return new Usage(
        "audit --model FILE (--data CSV | --population FILE) --sensitive COLUMNS [options]",
        "Prove or refute that a trained model is fair.",
        options,
        "evenhand audit --model examples/credit.pmml --data examples/applicants.csv --sensitive sex");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    arguments.refuseOperandsAfter(0);
    String model = arguments.text(MODEL);
    if (!arguments.has(DATA) && !arguments.has(POPULATION)) {
      throw new UsageException("missing " + DATA.synopsis() + " or " + POPULATION.synopsis());
    }
    if (arguments.has(DATA) && !arguments.has(SENSITIVE)) {
      throw new UsageException("missing " + SENSITIVE.synopsis());
    }
    AuditOptions columns = DataOptions.read(arguments);
    Verification verification = new Verification(arguments, Options.auditDefaults(), terminal);
    return verification.finish(
        verification.run(options -> audit(model, arguments, columns, options, verification)));
  }

  private static Result audit(
      String modelFile,
      Arguments arguments,
      AuditOptions columns,
      Options options,
      Verification inputs) {
    // A file of weights is an input too, which a report lists and does not overwrite.
    Classifier.Folder folder =
        path ->
            new ByteArrayInputStream(
                inputs.read(Disk.beside(modelFile, path), in -> in.readNBytes(MOST_WEIGHTS)));
    Classifier model =
        inputs.read(modelFile, in -> Classifier.read(Disk.source(modelFile), in, folder));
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
}
