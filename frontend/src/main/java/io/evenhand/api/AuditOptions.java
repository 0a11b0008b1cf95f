package io.evenhand.api;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the columns of a table and the outputs of a model mean. Each setting is that of the
 * command-line option of the same name, by which messages call it. These options are immutable:
 * each {@code with} method gives a changed copy.
 */
public final class AuditOptions {
  private static final int MOST_DIGITS = 100;

  /** Changed only before the options that hold them are made. */
  private static final class Settings implements Cloneable {
    List<String> sensitive = List.of();
    @Nullable String label;
    @Nullable String qualified;
    List<String> inputs = List.of();
    @Nullable String favourable;
    @Nullable BigDecimal cutoff;
    List<String> missing = List.of();
    boolean trustsScale;
    @Nullable String sheet;
    @Nullable String decision;
    @Nullable String weight;
    @Nullable String count;
    List<String> within = List.of();
    @Nullable BigDecimal minShare;
    @Nullable BigDecimal difference;
    @Nullable BigDecimal confidence;
    @Nullable String vary;

    Settings copy() {
      try {
        return (Settings) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Settings settings;

  private AuditOptions(Settings settings) {
    this.settings = settings;
  }

  private AuditOptions with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new AuditOptions(copy);
  }

  /** Nothing set: enough to predict with a model whose inputs have names. */
  public static AuditOptions defaults() {
    return new AuditOptions(new Settings());
  }

  /**
   * The groups to compare: one for each combination of these columns' values. A condition such as
   * {@code "age >= 40"} may stand for a column.
   */
  public AuditOptions withSensitive(String... columns) {
    return with(copy -> copy.sensitive = List.of(columns));
  }

  /** The column of true outcomes, or a condition that says who deserves to be selected. */
  public AuditOptions withLabel(String column) {
    return with(copy -> copy.label = requireNonNull(column));
  }

  /** Compares only those who meet a condition. */
  public AuditOptions withQualified(String condition) {
    return with(copy -> copy.qualified = requireNonNull(condition));
  }

  /**
   * The columns that feed a model whose inputs have no names, in order. For a fit, the columns to
   * fit.
   */
  public AuditOptions withInputs(String... columns) {
    return with(copy -> copy.inputs = List.of(columns));
  }

  /** The class that counts as selected. The default is the model's positive class. */
  public AuditOptions withFavourable(String modelClass) {
    return with(copy -> copy.favourable = requireNonNull(modelClass));
  }

  /**
   * Selects those whose score is above this, which is taken exactly.
   *
   * @throws IllegalArgumentException if it has more than 100 digits before or after the point
   */
  public AuditOptions withCutoff(BigDecimal score) {
    checkDigits(score, "cutoff");
    return with(copy -> copy.cutoff = score);
  }

  /** More cell values that the model takes as missing, unless it knows them as categories. */
  public AuditOptions withMissing(String... values) {
    return with(copy -> copy.missing = List.of(values));
  }

  /**
   * Whether a column that seems to have been scaled for training gets a warning, and not a refusal.
   */
  public AuditOptions withTrustScale(boolean trusted) {
    return with(copy -> copy.trustsScale = trusted);
  }

  /** The sheet of a workbook to read. */
  public AuditOptions withSheet(String name) {
    return with(copy -> copy.sheet = requireNonNull(name));
  }

  /** For rows that hold their own decisions: who is selected, as in {@code "score >= 600"}. */
  public AuditOptions withDecision(String condition) {
    return with(copy -> copy.decision = requireNonNull(condition));
  }

  /** For rows: the column of survey weights. */
  public AuditOptions withWeight(String column) {
    return with(copy -> copy.weight = requireNonNull(column));
  }

  /** For rows: the column that says how many people each stands for. */
  public AuditOptions withCount(String column) {
    return with(copy -> copy.count = requireNonNull(column));
  }

  /**
   * For rows: compares the groups within each combination of these columns' values, and judges the
   * worst.
   */
  public AuditOptions withWithin(String... columns) {
    return with(copy -> copy.within = List.of(columns));
  }

  /**
   * For rows: leaves out of the ratio the groups with less than this share of the people.
   *
   * @throws IllegalArgumentException unless it is from 0 to 1
   */
  public AuditOptions withMinShare(BigDecimal share) {
    checkUnit(share, "share");
    return with(copy -> copy.minShare = share);
  }

  /**
   * For rows: judges the highest rate minus the lowest, which must be at most this.
   *
   * @throws IllegalArgumentException unless it is from 0 to 1
   */
  public AuditOptions withDifference(BigDecimal most) {
    checkUnit(most, "difference");
    return with(copy -> copy.difference = most);
  }

  /**
   * For rows: judges the people that they are a sample of, with this confidence.
   *
   * @throws IllegalArgumentException unless it is from 0.5 to 1 − 1e-12
   */
  public AuditOptions withConfidence(BigDecimal chance) {
    checkDigits(chance, "confidence");
    if (chance.doubleValue() < 0.5 || BigDecimal.ONE.subtract(chance).doubleValue() < 1e-12) {
      throw new IllegalArgumentException(
          "the confidence must be from 0.5 to 1 - 1e-12, such as 0.95");
    }
    return with(copy -> copy.confidence = chance);
  }

  /**
   * For rows: lets each row's inputs take any real value within limits such as {@code
   * "income=5%,age=1"}, and judges the worst case.
   */
  public AuditOptions withVary(String limits) {
    return with(copy -> copy.vary = requireNonNull(limits));
  }

  private static void checkDigits(BigDecimal number, String name) {
    if (number.scale() > MOST_DIGITS || (long) number.precision() - number.scale() > MOST_DIGITS) {
      throw new IllegalArgumentException(
          "the " + name + " is limited to " + MOST_DIGITS + " digits");
    }
  }

  private static void checkUnit(BigDecimal number, String name) {
    checkDigits(number, name);
    if (number.signum() < 0 || number.compareTo(BigDecimal.ONE) > 0) {
      throw new IllegalArgumentException(
          "the " + name + " must be from 0 to 1, such as 0.02 for 2%");
    }
  }

  /** What {@link #withSensitive} set. */
  public List<String> sensitive() {
    return settings.sensitive;
  }

  /** What {@link #withLabel} set. */
  public Optional<String> label() {
    return Optional.ofNullable(settings.label);
  }

  /** What {@link #withQualified} set. */
  public Optional<String> qualified() {
    return Optional.ofNullable(settings.qualified);
  }

  /** What {@link #withInputs} set. */
  public List<String> inputs() {
    return settings.inputs;
  }

  /** What {@link #withFavourable} set. */
  public Optional<String> favourable() {
    return Optional.ofNullable(settings.favourable);
  }

  /** What {@link #withCutoff} set. */
  public Optional<BigDecimal> cutoff() {
    return Optional.ofNullable(settings.cutoff);
  }

  /** What {@link #withMissing} set. */
  public List<String> missing() {
    return settings.missing;
  }

  /** What {@link #withTrustScale} set. */
  public boolean trustsScale() {
    return settings.trustsScale;
  }

  /** What {@link #withSheet} set. */
  public Optional<String> sheet() {
    return Optional.ofNullable(settings.sheet);
  }

  /** What {@link #withDecision} set. */
  public Optional<String> decision() {
    return Optional.ofNullable(settings.decision);
  }

  /** What {@link #withWeight} set. */
  public Optional<String> weight() {
    return Optional.ofNullable(settings.weight);
  }

  /** What {@link #withCount} set. */
  public Optional<String> count() {
    return Optional.ofNullable(settings.count);
  }

  /** What {@link #withWithin} set. */
  public List<String> within() {
    return settings.within;
  }

  /** What {@link #withMinShare} set. */
  public Optional<BigDecimal> minShare() {
    return Optional.ofNullable(settings.minShare);
  }

  /** What {@link #withDifference} set. */
  public Optional<BigDecimal> difference() {
    return Optional.ofNullable(settings.difference);
  }

  /** What {@link #withConfidence} set. */
  public Optional<BigDecimal> confidence() {
    return Optional.ofNullable(settings.confidence);
  }

  /** What {@link #withVary} set. */
  public Optional<String> vary() {
    return Optional.ofNullable(settings.vary);
  }
}
