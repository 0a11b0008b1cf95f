package io.evenhand.volume.sample;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Quantifiers;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Samples in rounds, each of which serves all the questions. A row is one run of the program, and
 * its draws depend only on its number. A round counts whole or not at all, so the rows that count
 * are always the first ones, whichever worker ran them and however long each took.
 */
final class Sampling implements Estimates {
  /** Rounds are multiples of this many rows, which every size of batch divides. */
  private static final int ROUND_UNIT = 4096;

  /** About the most steps of one round. */
  private static final double ROUND_STEPS = 10_000;

  /** The confidence sequences allow for rounding up to this many rows. */
  private static final long MOST_ROWS = 1_000_000_000_000L;

  private final Map<Variable, Distribution> draws;
  private final List<Question> questions;
  private final Resources resources;
  private final long seed;
  private final long mostRows;
  private final ConfidenceSequence confidence;
  private final Answer[] answers;

  /** The rows behind each answer. Answers are worked out only when they are asked for. */
  private final long[] answeredAt;

  /** For each question its yes and its no, and at the end the rows that could not be decided. */
  private final long[] counts;

  private long rows;
  private @Nullable BatchPlan plan;
  private @Nullable Batch[] batches = {};

  Sampling(
      Map<Variable, Distribution> draws,
      List<Question> questions,
      Resources resources,
      long seed,
      double errorProbability,
      long samples) {
    this.mostRows = Math.min(samples, MOST_ROWS);
    this.draws = draws;
    this.questions = questions;
    this.resources = resources;
    this.seed = seed;
    this.confidence = new ConfidenceSequence(errorProbability, 3 * Math.max(1, questions.size()));
    this.answers = questions.stream().map(Sampling::evident).toArray(Answer[]::new);
    this.answeredAt = new long[questions.size()];
    this.counts = new long[2 * questions.size() + 1];
  }

  /** What a question's form alone says. */
  private static Answer evident(Question question) {
    Interval given = evident(question.given());
    return Answer.of(
        given.times(evident(question.event())), given.times(evident(question.event().not())));
  }

  private static Interval evident(Formula formula) {
    if (formula instanceof Formula.Truth truth) {
      return truth.value() ? Interval.ONE : Interval.ZERO;
    }
    return Interval.UNIT;
  }

  @Override
  public Answer answer(int question) {
    if (answeredAt[question] < rows) {
      long yes = counts[2 * question];
      long no = counts[2 * question + 1];
      long unknown = counts[counts.length - 1];
      Answer before = answers[question];
      answers[question] =
          new Answer(
              before.yes().intersectOrKeep(confidence.bounds(yes, rows - yes - unknown, unknown)),
              before.no().intersectOrKeep(confidence.bounds(no, rows - no - unknown, unknown)),
              before.rate().intersectOrKeep(confidence.bounds(yes, no, unknown)));
      answeredAt[question] = rows;
    }
    return answers[question];
  }

  /** A question's yes and no, the rows that could not be decided, and all rows. */
  long[] counts(int question) {
    return new long[] {
      counts[2 * question], counts[2 * question + 1], counts[counts.length - 1], rows
    };
  }

  @Override
  public boolean refine(int question) {
    Answer known = answers[question];
    if (rows >= mostRows || (known.yes().exact() != null && known.no().exact() != null)) {
      return false;
    }
    BatchPlan compiled = plan == null ? compile() : plan;
    // Growing by a quarter wastes little at the end, and keeps the rounds few.
    double wanted = Math.min(rows / 4.0, ROUND_STEPS / compiled.stepsPerRow());
    long units = Math.min((long) wanted, mostRows - rows) / ROUND_UNIT;
    long end = rows + ROUND_UNIT * Math.max(1, units);
    AtomicLong next = new AtomicLong(rows);
    long[] round = new long[counts.length];
    new Resources(resources.budget(), resources.executor(), batches.length)
        .share(worker -> work(compiled, worker, next, end, round));
    Arrays.setAll(counts, i -> counts[i] + round[i]);
    rows = end;
    return true;
  }

  private void work(BatchPlan compiled, int worker, AtomicLong next, long end, long[] round) {
    long[] found = new long[round.length];
    int size = compiled.batchRows();
    for (long first = next.getAndAdd(size); first < end; first = next.getAndAdd(size)) {
      resources.budget().spend((long) Math.ceil(size * compiled.stepsPerRow()));
      Batch batch = batches[worker];
      if (batch == null) {
        batch = new Batch(compiled, resources.budget());
        batches[worker] = batch;
      }
      batch.run(first, found);
    }
    synchronized (round) {
      Arrays.setAll(round, i -> round[i] + found[i]);
    }
  }

  private BatchPlan compile() {
    List<Formula> formulas = new ArrayList<>();
    for (Question question : questions) {
      formulas.add(Quantifiers.removed(question.event(), resources.budget()));
      formulas.add(Quantifiers.removed(question.given(), resources.budget()));
    }
    BatchPlan compiled = new BatchPlanner(draws, seed, resources.budget()).plan(formulas);
    long affordable = resources.budget().memory() / 4 / compiled.batchBytes();
    batches = new Batch[(int) Math.max(1, Math.min(resources.workers(), affordable))];
    plan = compiled;
    return compiled;
  }
}
