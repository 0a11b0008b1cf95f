package io.evenhand.frontend.audit;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Criterion;
import io.evenhand.api.Options;
import io.evenhand.frontend.audit.People.Division;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Scales;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.roles.Counterparts;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.roles.StandIns;
import io.evenhand.frontend.roles.StandIns.Drawn;
import io.evenhand.frontend.rows.RowModel;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Variable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's decision on a population, as a program for the verifier.
 *
 * @param inputs the columns that the model reads
 * @param groups those that the options made; null where the population's own are used
 */
record AuditProgram(Program program, List<String> inputs, @Nullable Groups groups) {
  /** Where there is a table, the decision's terms are checked on its rows. */
  static AuditProgram of(
      People population,
      Roles roles,
      Binding binding,
      @Nullable Evidence evidence,
      AuditOptions options,
      Options asked,
      Remarks remarks,
      Budget budget) {
    People people = population.meaning(Meaning.of(binding, List.of()));
    List<Drawn> inputs = people.inputs(binding.columns());
    StandIns slots = StandIns.ofPopulation(inputs);

    Decision decision = binding.decide(slots.inputs(), RowModel.selection(options), budget);
    if (!people.isFitted()) {
      inputs.forEach(
          input ->
              warnOfBlanks(input.coding(), binding.vocabulary(input.coding().name()), remarks));
      List<Variable> values = IntStream.range(0, inputs.size()).mapToObj(slots::value).toList();
      Scales.check(
          people.header().source(),
          c -> people.sample(inputs.get(c)),
          binding,
          decision,
          values,
          options.trustsScale(),
          remarks,
          budget);
    }
    RowModel.describe(decision, remarks);

    Formula selected = slots.filledWith(inputs, budget).rewrite(decision.selected());
    // The options' groups and label replace the population's own; both say who is qualified.
    Fairness marks = people.marks();
    Formula qualified = marks.qualified();
    if (roles.qualified() != null) {
      Division division = people.divide(roles.qualified());
      qualified = qualified.and(division.among(division.attribute().affirmative()));
    }
    Formula deserving = marks.trueLabel();
    if (roles.label() != null) {
      Division division = people.divide(roles.label());
      List<String> values = division.attribute().deserving(decision);
      deserving = division.among(values);
      qualified = qualified.and(division.known());
      division.attribute().describeAsLabel(decision, remarks);
    }
    Groups groups = null;
    Fairness fairness =
        new Fairness(marks.groups(), marks.byCondition(), selected, qualified, deserving);
    if (!roles.sensitive().isEmpty() || marks.groups().isEmpty()) {
      roles.requireGroups(people.header().source());
      groups = new Groups(roles.sensitive().stream().map(people::divide).toList());
      fairness =
          new Fairness(
              groups.list(),
              groups.byCondition(),
              selected,
              qualified.and(groups.known()),
              deserving);
    }
    if (evidence != null) {
      RowCheck.of(decision.selected(), slots, evidence, budget)
          .report(people.isFitted(), people.header().source(), evidence, remarks);
      evidence.tally().warnOfStrangers(requireNonNull(groups)::has, remarks);
    } else if (!decision.unanswered().equals(Formula.FALSE)) {
      remarks.note(
          "Where the model gives no answer, for a missing or invalid input, nobody is selected.");
    }
    Program program = people.asking(fairness);
    if (asked.criterion() == Criterion.INDIVIDUAL) {
      Roles named = people.isFitted() ? requireNonNull(evidence).roles() : roles;
      named.requireGroups(program.source());
      List<String> columns = Counterparts.columns(named, binding.columns(), remarks);
      Formula same = Sameness.of(decision.selected(), slots, inputs, columns, program, budget);
      return new AuditProgram(
          Sameness.asserted(same, program, asked.epsilon()), binding.columns(), null);
    }
    return new AuditProgram(program, binding.columns(), groups);
  }

  /** A population that was fitted without the model has one category for all missing text. */
  private static void warnOfBlanks(StandIns.Coding column, Vocabulary known, Remarks remarks) {
    List<String> lost =
        Stream.of("NA", "N/A", "n/a", "NaN", "null", "NULL")
            .filter(name -> known.knows(name) && !column.codes().containsKey(name))
            .toList();
    if (!lost.isEmpty() && (column.gaps() || column.codes().containsKey(DataColumn.USUAL_BLANK))) {
      remarks.warn(
          ("The model knows %s as a category of %s, which fit would have taken as "
                  + "missing; if the population came from fit, audit the table itself with "
                  + "--data.")
              .formatted(Phrases.list(lost), Phrases.quote(column.name())));
    }
  }
}
