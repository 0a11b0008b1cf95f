package io.evenhand.api;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to verify a problem. Options are immutable: each {@code with} method gives a changed copy,
 * and throws {@link IllegalArgumentException} for a value out of range.
 */
public final class Options {
  private static final int EPSILON_DIGITS = 100;

  private final Values values;

  /** Changed only before an {@code Options} holds it. */
  private static final class Values implements Cloneable {
    BigDecimal epsilon = new BigDecimal("0.1");
    boolean epsilonWasSet;
    Criterion criterion = Criterion.GROUP;
    OptionalDouble width = OptionalDouble.empty();
    OptionalDouble rateWidth = OptionalDouble.empty();
    EngineKind engine = EngineKind.AUTO;
    SymvolOptions symvol = SymvolOptions.defaults();
    long seed;
    boolean crossCheck;
    long samples = Long.MAX_VALUE;
    double errorProbability = 1e-9;
    Duration timeout = Duration.ofSeconds(60);
    long steps = Long.MAX_VALUE;
    long memory = Long.MAX_VALUE;
    @Nullable Executor executor;
    int workers = 1;
    @Nullable BooleanSupplier cancellation;
    @Nullable Consumer<Result> listener;

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private Options(Values values) {
    this.values = values;
  }

  private Options with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new Options(copy);
  }

  /** The group criterion at ε = 0.1, on the tuned engine, for 60 seconds, on the calling thread. */
  public static Options defaults() {
    return new Options(new Values());
  }

  /** The same for an audit: parity at ε = 0.2, which is the four-fifths rule. */
  public static Options auditDefaults() {
    Values values = new Values();
    values.criterion = Criterion.PARITY;
    values.epsilon = new BigDecimal("0.2");
    return new Options(values);
  }

  /** A fairness ratio must reach 1 − ε, which is taken exactly. */
  public Options withEpsilon(BigDecimal epsilon) {
    require(
        epsilon.signum() >= 0 && epsilon.compareTo(BigDecimal.ONE) <= 0,
        "epsilon must be from 0 to 1");
    require(
        Math.abs(epsilon.scale()) <= EPSILON_DIGITS,
        "epsilon is limited to " + EPSILON_DIGITS + " decimal places");
    return with(
        copy -> {
          copy.epsilon = epsilon;
          copy.epsilonWasSet = true;
        });
  }

  /** Takes ε as the decimal that it prints as, so that 0.2 is exactly a fifth. */
  public Options withEpsilon(double epsilon) {
    require(Double.isFinite(epsilon), "epsilon must be from 0 to 1");
    return withEpsilon(BigDecimal.valueOf(epsilon));
  }

  /** Applies to a problem that has a sensitive attribute. */
  public Options withCriterion(Criterion criterion) {
    return with(copy -> copy.criterion = requireNonNull(criterion));
  }

  /**
   * Goes on until the verdict is known and every finding is at most this wide. Without it, a run
   * stops at the verdict, and a bound at a width of 1e-4.
   */
  public Options withWidth(double width) {
    require(width >= 0 && Double.isFinite(width), "the width must be 0 or more");
    return with(copy -> copy.width = OptionalDouble.of(width));
  }

  /**
   * When all else is done, spends up to a fifth of the time and steps on making each group's rate
   * at most this wide. Without it, a rate that the verdict does not need may stay unknown.
   */
  public Options withRateWidth(double width) {
    require(width >= 0 && Double.isFinite(width), "the width must be 0 or more");
    return with(copy -> copy.rateWidth = OptionalDouble.of(width));
  }

  /** The default is {@link EngineKind#AUTO}. */
  public Options withEngine(EngineKind engine) {
    return with(copy -> copy.engine = requireNonNull(engine));
  }

  /** Applies to {@link EngineKind#SYMVOL}. */
  public Options withSymvol(SymvolOptions symvol) {
    return with(copy -> copy.symvol = requireNonNull(symvol));
  }

  /**
   * Also simulates the problem, within the timeout. A proved bound that the simulation contradicts,
   * at an error probability of 1e-12, is a bug in Evenhand, and throws {@link
   * IllegalStateException}.
   */
  public Options withCrossCheck(boolean crossCheck) {
    return with(copy -> copy.crossCheck = crossCheck);
  }

  /** Seeds the sample engine, estimates and cross-checks. The default is 0. */
  public Options withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Stops the sample engine after this many runs, rounded up to a multiple of 4,096. */
  public Options withSamples(long samples) {
    require(samples > 0, "the number of samples must be positive");
    return with(copy -> copy.samples = samples);
  }

  /** The chance that any bound of the sample engine is wrong. The default is 1e-9. */
  public Options withErrorProbability(double probability) {
    require(probability > 0 && probability < 1, "the error probability must be between 0 and 1");
    return with(copy -> copy.errorProbability = probability);
  }

  /** Ends a run after this long, with the bounds so far. */
  public Options withTimeout(Duration timeout) {
    require(!timeout.isNegative() && !timeout.isZero(), "the timeout must be more than 0");
    return with(copy -> copy.timeout = timeout);
  }

  /**
   * Ends a run after this much work. A step is very roughly ten microseconds, but is counted
   * without a clock: on one thread, the same steps give the same bounds on every run and every JVM.
   */
  public Options withSteps(long steps) {
    require(steps > 0, "the steps must be more than 0");
    return with(copy -> copy.steps = steps);
  }

  /** About how many bytes an engine may keep. The default is the whole heap. */
  public Options withMemory(long bytes) {
    require(bytes > 0, "the memory must be more than 0");
    return with(copy -> copy.memory = bytes);
  }

  /**
   * Lets this many threads work at once: the calling one, and the others from the executor. A busy
   * executor slows a run but cannot block it.
   */
  public Options withExecutor(Executor executor, int workers) {
    require(workers > 0, "the number of threads must be 1 or more");
    return with(
        copy -> {
          copy.executor = requireNonNull(executor);
          copy.workers = workers;
        });
  }

  /** Ends a run once the supplier, which any working thread may poll, returns true. */
  public Options withCancellation(BooleanSupplier cancelled) {
    return with(copy -> copy.cancellation = requireNonNull(cancelled));
  }

  /** Hands the result so far to a listener, on the calling thread, up to ten times a second. */
  public Options withListener(Consumer<Result> listener) {
    return with(copy -> copy.listener = requireNonNull(listener));
  }

  /** A fairness ratio must reach 1 minus this. */
  public BigDecimal epsilon() {
    return values.criterion == Criterion.INDIVIDUAL && !values.epsilonWasSet
        ? new BigDecimal("0.01")
        : values.epsilon;
  }

  /** The one asked for. {@link Result.Fairness#criterion} is the one used. */
  public Criterion criterion() {
    return values.criterion;
  }

  /** What {@link #withWidth} set. */
  public OptionalDouble width() {
    return values.width;
  }

  /** What {@link #withRateWidth} set. */
  public OptionalDouble rateWidth() {
    return values.rateWidth;
  }

  /** What {@link #withEngine} set. */
  public EngineKind engine() {
    return values.engine;
  }

  /** What {@link #withSymvol} set. */
  public SymvolOptions symvol() {
    return values.symvol;
  }

  /** {@link Long#MAX_VALUE} where there is no limit. */
  public long samples() {
    return values.samples;
  }

  /** What {@link #withCrossCheck} set. */
  public boolean crossCheck() {
    return values.crossCheck;
  }

  /** What {@link #withSeed} set. */
  public long seed() {
    return values.seed;
  }

  /** What {@link #withErrorProbability} set. */
  public double errorProbability() {
    return values.errorProbability;
  }

  /** What {@link #withTimeout} set. */
  public Duration timeout() {
    return values.timeout;
  }

  /** {@link Long#MAX_VALUE} where there is no limit. */
  public long steps() {
    return values.steps;
  }

  /** In bytes; {@link Long#MAX_VALUE} where the heap is the limit. */
  public long memory() {
    return values.memory;
  }

  /** What {@link #withExecutor} set. */
  public Optional<Executor> executor() {
    return Optional.ofNullable(values.executor);
  }

  /** How many threads may work at once, the calling one included. */
  public int workers() {
    return values.workers;
  }

  /** What {@link #withCancellation} set. */
  public Optional<BooleanSupplier> cancellation() {
    return Optional.ofNullable(values.cancellation);
  }

  /** What {@link #withListener} set. */
  public Optional<Consumer<Result>> listener() {
    return Optional.ofNullable(values.listener);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
