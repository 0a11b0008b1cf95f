package io.evenhand.frontend.cli;

import io.evenhand.Classifier;
import io.evenhand.api.AuditOptions;
import java.io.FileInputStream;
import java.util.Arrays;
import java.util.List;

/** The options that {@code audit}, {@code fit} and {@code predict} share. */
final class DataOptions {
  static final Option MODEL =
      Option.valued("--model", "FILE", "an ONNX, PMML, XGBoost, LightGBM, CatBoost or .nnet model");
  static final Option DATA =
      Option.valued(
          "--data",
          "CSV",
          "a table with a header, to predict on or to fit a population to; - is standard input");
  static final Option SENSITIVE =
      Option.valued(
          "--sensitive",
          "COLUMNS",
          "a group for each value, or combination of values, as in sex,race; a column of many"
              + " numbers takes a condition, as in \"age >= 40\"");
  static final Option LABEL =
      Option.valued(
          "--label", "COLUMN", "the true outcome, or a condition for who deserves to be selected");
  static final Option QUALIFIED =
      Option.valued("--qualified", "CONDITION", "who is compared (default: everyone)");
  static final Option INPUTS =
      Option.valued(
          "--inputs",
          "COLUMNS",
          "the columns that feed a model whose inputs have no names, in order");
  static final Option FAVOURABLE =
      Option.valued(
          "--favourable", "CLASS", "the class that counts as selected (default: the positive one)");
  static final Option CUTOFF =
      Option.valued(
          "--cutoff",
          "P",
          "select where the score is above P (default: by the model's own label, else a"
              + " probability above 0.5, else a raw score above 0)");

  static final Option MISSING =
      Option.valued(
          "--missing",
          "VALUE",
          "one more cell value that the model takes as missing, such as -999");
  static final Option TRUST_SCALE =
      Option.flag(
          "--trust-scale", "go on where a column seems to have been scaled before training");

  static final Option SHEET =
      Option.valued("--sheet", "NAME", "the sheet of a workbook to read (default: the first)");

  private DataOptions() {}

  /** Whichever of the options on columns and classes were given. */
  static AuditOptions read(Arguments arguments) {
    return arguments.applied(
        AuditOptions.defaults(),
        List.of(
            SENSITIVE, LABEL, QUALIFIED, INPUTS, MISSING, SHEET, TRUST_SCALE, FAVOURABLE, CUTOFF),
        (options, option) -> with(options, option, arguments));
  }

  private static AuditOptions with(AuditOptions options, Option option, Arguments arguments) {
    String text = arguments.text(option);
    return switch (option.name()) {
      case "--sensitive" -> options.withSensitive(text);
      case "--label" -> options.withLabel(text);
      case "--qualified" -> options.withQualified(text);
      case "--inputs" -> options.withInputs(names(text));
      case "--missing" -> options.withMissing(text);
      case "--sheet" -> options.withSheet(text);
      case "--trust-scale" -> options.withTrustScale(true);
      case "--favourable" -> options.withFavourable(text);
      default -> options.withCutoff(arguments.number(option));
    };
  }

  private static String[] names(String list) {
    String[] names = list.strip().split("\\s*,\\s*", -1);
    if (Arrays.asList(names).contains("")) {
      throw new IllegalArgumentException("a name is empty");
    }
    return names;
  }

  static Classifier model(String file) {
    return Disk.read(
        file,
        in -> Classifier.read(file, in, path -> new FileInputStream(Disk.beside(file, path))));
  }

  /** Tells what was assumed, where standard output is taken by a file's contents. */
  static void tell(List<String> assumptions, List<String> warnings, Terminal terminal) {
    assumptions.forEach(sentence -> terminal.message("note: " + sentence));
    warnings.forEach(sentence -> terminal.message("warning: " + sentence));
  }
}
