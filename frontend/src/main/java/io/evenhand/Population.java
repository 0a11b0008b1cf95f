package io.evenhand;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.InputException;
import io.evenhand.frontend.audit.Fit;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.fit.FittedPopulation;
import io.evenhand.frontend.fit.PopulationFormat;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.text.Room;
import io.evenhand.frontend.text.Text;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * A model of the people that a {@link Classifier} decides on: a program whose variables stand for
 * columns. It is immutable, and may be used from any thread. Streams are left open, and whatever is
 * refused throws {@link InputException}.
 */
public final class Population {
  private final String text;
  private final Subject subject;
  private final Remarks remarks;

  private Population(Subject subject, String text, Remarks remarks) {
    this.text = text;
    this.subject = subject;
    this.remarks = remarks;
  }

  /**
   * Learns a population from a CSV or TSV table. The same table always gives the same text.
   *
   * @param columns the sensitive columns, and if wanted the label, who is qualified, and as the
   *     inputs the columns to fit
   */
  public static Population fit(String dataName, InputStream data, AuditOptions columns)
      throws IOException {
    return fit(dataName, data, columns, Budget.unlimited());
  }

  /**
   * The same within a budget.
   *
   * @throws Budget.ExhaustedException if it ends
   */
  public static Population fit(
      String dataName, InputStream data, AuditOptions columns, Budget budget) throws IOException {
    Remarks remarks = new Remarks();
    FittedPopulation fitted =
        Room.toRead(dataName, () -> Fit.population(dataName, data, columns, remarks, budget));
    return new Population(
        Subject.of(fitted.program("the fit of " + dataName)), fitted.text(), remarks);
  }

  /** Reads a population that was fitted earlier or written by hand. */
  public static Population read(String name, InputStream in) throws IOException {
    return parse(name, Room.toRead(name, () -> Text.read(name, in)));
  }

  /** The same, from text. */
  public static Population parse(String name, String text) {
    return parse(name, text, Budget.unlimited());
  }

  /**
   * The same within a budget.
   *
   * @throws Budget.ExhaustedException if it ends
   */
  public static Population parse(String name, String text, Budget budget) {
    PopulationFormat.checkVersion(name, text);
    return new Population(
        new ScriptSubject(name, Script.parse(name, text, budget)), text, new Remarks());
  }

  /** The program, as {@code evenhand fit} prints it. */
  public String text() {
    return text;
  }

  /** Sentences on the lines, rows and columns that a fit left out. */
  public List<String> assumptions() {
    return remarks.notes();
  }

  /** Sentences on what to be careful of in a fit, such as a small group. */
  public List<String> warnings() {
    return remarks.warnings();
  }

  Subject subject() {
    return subject;
  }
}
