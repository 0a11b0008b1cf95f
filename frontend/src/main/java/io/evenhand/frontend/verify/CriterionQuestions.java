package io.evenhand.frontend.verify;

import io.evenhand.api.Criterion;
import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.program.Group;
import io.evenhand.frontend.program.Program;
import io.evenhand.solver.Formula;
import io.evenhand.volume.Question;
import java.util.ArrayList;
import java.util.List;

/**
 * The rates that a criterion compares.
 *
 * @param ordered whether its ratio is of the first group to the second, not lowest to highest
 * @param measures for each measure, a question for each group
 */
public record CriterionQuestions(boolean ordered, List<List<Question>> measures) {
  /** The program must have groups and whatever else the criterion needs. */
  public static CriterionQuestions of(Program program, Formula selected, Options options) {
    Criterion criterion = CriterionTarget.used(options, program);
    List<List<Question>> measures = new ArrayList<>();
    for (Measure measure : Criteria.measures(criterion)) {
      Question everyone = CriterionTarget.question(measure, selected, program);
      List<Question> rates = new ArrayList<>();
      for (Group group : program.fairness().groups()) {
        rates.add(within(group, everyone, program));
      }
      measures.add(rates);
    }
    return new CriterionQuestions(criterion == Criterion.GROUP, measures);
  }

  static Question within(Group group, Question everyone, Program program) {
    Formula qualified = program.fairness().qualified();
    return new Question(
        everyone.event(),
        Formula.all(List.of(program.assumption(), group.members(), qualified, everyone.given())));
  }
}
