package io.evenhand.frontend.verify;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.Measure;
import io.evenhand.api.Result;
import io.evenhand.frontend.program.Program;
import io.evenhand.volume.Question;
import java.util.List;
import java.util.Optional;

/**
 * The program behind a result, as last unrolled, for those who ask more of it.
 *
 * @param inputs the variables that a model reads; none where a program decides
 */
public record Basis(Program program, List<String> inputs) implements Snapshot.Grounds {
  /** Empty if the run ended before the problem was set up. */
  public static Optional<Basis> of(Result result) {
    return ((Snapshot) result).grounds().filter(Basis.class::isInstance).map(Basis.class::cast);
  }

  /** A measure of the result's criterion, over all who are compared. */
  public Question question(Measure measure) {
    Question everyone =
        CriterionTarget.question(measure, requireNonNull(program.fairness().target()), program);
    return new Question(
        everyone.event(),
        program.assumption().and(program.fairness().qualified()).and(everyone.given()));
  }
}
