package io.evenhand.api;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the columns of a table and the outputs of a model mean. Each setting is that of the
 * command-line option of the same name, by which messages call it. These options are immutable:
 * each {@code with} method gives a changed copy.
 */
public final class AuditOptions {
  private static final int CUTOFF_DIGITS = 100;

  private final List<String> sensitive;
  private final @Nullable String label;
  private final @Nullable String qualified;
  private final List<String> inputs;
  private final @Nullable String favourable;
  private final @Nullable BigDecimal cutoff;
  private final List<String> missing;
  private final boolean trustsScale;

  private AuditOptions(
      List<String> sensitive,
      @Nullable String label,
      @Nullable String qualified,
      List<String> inputs,
      @Nullable String favourable,
      @Nullable BigDecimal cutoff,
      List<String> missing,
      boolean trustsScale) {
    this.sensitive = sensitive;
    this.label = label;
    this.qualified = qualified;
    this.inputs = inputs;
    this.favourable = favourable;
    this.cutoff = cutoff;
    this.missing = missing;
    this.trustsScale = trustsScale;
  }

  /** Nothing set: enough to predict with a model whose inputs have names. */
  public static AuditOptions defaults() {
    return new AuditOptions(List.of(), null, null, List.of(), null, null, List.of(), false);
  }

  /**
   * The groups to compare: one for each combination of these columns' values. A condition such as
   * {@code "age >= 40"} may stand for a column.
   */
  public AuditOptions withSensitive(String... columns) {
    return new AuditOptions(
        List.of(columns), label, qualified, inputs, favourable, cutoff, missing, trustsScale);
  }

  /** The column of true outcomes, or a condition that says who deserves to be selected. */
  public AuditOptions withLabel(String column) {
    return new AuditOptions(
        sensitive,
        requireNonNull(column),
        qualified,
        inputs,
        favourable,
        cutoff,
        missing,
        trustsScale);
  }

  /** Compares only those who meet a condition. */
  public AuditOptions withQualified(String condition) {
    return new AuditOptions(
        sensitive,
        label,
        requireNonNull(condition),
        inputs,
        favourable,
        cutoff,
        missing,
        trustsScale);
  }

  /**
   * The columns that feed a model whose inputs have no names, in order. For a fit, the columns to
   * fit.
   */
  public AuditOptions withInputs(String... columns) {
    return new AuditOptions(
        sensitive, label, qualified, List.of(columns), favourable, cutoff, missing, trustsScale);
  }

  /** The class that counts as selected. The default is the model's positive class. */
  public AuditOptions withFavourable(String modelClass) {
    return new AuditOptions(
        sensitive,
        label,
        qualified,
        inputs,
        requireNonNull(modelClass),
        cutoff,
        missing,
        trustsScale);
  }

  /**
   * Selects those whose score is above this, which is taken exactly.
   *
   * @throws IllegalArgumentException if it has more than 100 digits before or after the point
   */
  public AuditOptions withCutoff(BigDecimal score) {
    if (score.scale() > CUTOFF_DIGITS || (long) score.precision() - score.scale() > CUTOFF_DIGITS) {
      throw new IllegalArgumentException("the cutoff is limited to " + CUTOFF_DIGITS + " digits");
    }
    return new AuditOptions(
        sensitive, label, qualified, inputs, favourable, score, missing, trustsScale);
  }

  /** More cell values that the model takes as missing, unless it knows them as categories. */
  public AuditOptions withMissing(String... values) {
    return new AuditOptions(
        sensitive, label, qualified, inputs, favourable, cutoff, List.of(values), trustsScale);
  }

  /**
   * Whether a column that seems to have been scaled for training gets a warning, and not a refusal.
   */
  public AuditOptions withTrustScale(boolean trusted) {
    return new AuditOptions(
        sensitive, label, qualified, inputs, favourable, cutoff, missing, trusted);
  }

  /** What {@link #withSensitive} set. */
  public List<String> sensitive() {
    return sensitive;
  }

  /** What {@link #withLabel} set. */
  public Optional<String> label() {
    return Optional.ofNullable(label);
  }

  /** What {@link #withQualified} set. */
  public Optional<String> qualified() {
    return Optional.ofNullable(qualified);
  }

  /** What {@link #withInputs} set. */
  public List<String> inputs() {
    return inputs;
  }

  /** What {@link #withFavourable} set. */
  public Optional<String> favourable() {
    return Optional.ofNullable(favourable);
  }

  /** What {@link #withCutoff} set. */
  public Optional<BigDecimal> cutoff() {
    return Optional.ofNullable(cutoff);
  }

  /** What {@link #withMissing} set. */
  public List<String> missing() {
    return missing;
  }

  /** What {@link #withTrustScale} set. */
  public boolean trustsScale() {
    return trustsScale;
  }
}
