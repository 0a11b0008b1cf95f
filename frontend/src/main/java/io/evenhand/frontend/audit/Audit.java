package io.evenhand.frontend.audit;

import static io.evenhand.frontend.text.Phrases.count;
import static java.util.Objects.requireNonNull;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Criterion;
import io.evenhand.api.InputException;
import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.audit.People.Division;
import io.evenhand.frontend.audit.StandIns.Drawn;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.model.Model;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One audit: a model's decision on a population, as a program for the verifier. Reading and fitting
 * happen as it is lowered, so that they run on the audit's budget.
 */
public final class Audit implements Subject {
  /** A table that has not been read yet. */
  public record Data(String source, InputStream stream) {}

  private final String source;
  private final Model model;
  private final AuditOptions options;
  private final Options verification;
  private final @Nullable PopulationFile population;
  private final @Nullable Data data;
  private final Remarks remarks = new Remarks();
  private @Nullable RowRates tally;
  private @Nullable SimulatedRates simulation;
  private @Nullable Groups groups;
  private List<String> columns = List.of();

  private Audit(
      String source,
      Model model,
      @Nullable PopulationFile population,
      @Nullable Data data,
      AuditOptions options,
      Options verification) {
    this.source = source;
    this.model = model;
    this.population = population;
    this.data = data;
    this.options = options;
    this.verification = verification;
  }

  /**
   * Audits a model. Without a population, one is fitted to the data; with both, the data's rows are
   * only compared with the proof.
   *
   * @param source the model's name
   */
  public static Result run(
      String source,
      Model model,
      @Nullable PopulationFile population,
      @Nullable Data data,
      AuditOptions options,
      Options verification)
      throws IOException {
    try {
      return Verifier.verify(
          new Audit(source, model, population, data, options, verification), verification);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public Program lower(int depth, Budget budget) {
    if (labelled() && options.label().isEmpty() && data != null) {
      throw needsLabel(data.source());
    }
    Evidence evidence = data == null ? null : read(data, budget);
    People people;
    Roles roles;
    Binding binding;
    if (population == null) {
      people = requireNonNull(evidence).fit().people(budget);
      roles = evidence.roles().asFitted();
      binding = evidence.binding();
      remarks.note(
          "The proof is about a population model fitted to "
              + count(evidence.sample().rows().length, "row")
              + " of "
              + people.header().source()
              + ".");
    } else {
      people = population.people(budget);
      roles = Roles.of(options, people.header()).usingLabel(labelled());
      binding = model.bind(people.header().names(), options.inputs(), population.source());
      remarks.note("The proof is about the population model in " + population.source() + ".");
    }
    columns = binding.columns();
    List<Drawn> inputs = people.columns(columns);
    StandIns slots = StandIns.ofPopulation(inputs);
    Decision decision = binding.decide(slots.inputs(), RowPredictions.selection(options), budget);
    RowPredictions.describe(decision, remarks);
    Fairness fairness =
        fairness(people, roles, decision, slots.filledWith(inputs).rewrite(decision.selected()));
    if (evidence != null) {
      check(decision, slots, evidence, budget);
      tally = evidence.tally();
      tally.warnOfStrangers(requireNonNull(groups)::has, remarks);
    } else if (!decision.unanswered().equals(Formula.FALSE)) {
      remarks.note(
          "Where the model gives no answer, for a missing or invalid input, nobody is selected.");
    }
    Program program = people.asking(fairness);
    simulation = new SimulatedRates(program, verification.criterion(), budget);
    return program;
  }

  private boolean labelled() {
    Criterion criterion = verification.criterion();
    return criterion != Criterion.GROUP && criterion != Criterion.PARITY;
  }

  private InputException needsLabel(String where) {
    return new InputException(
        where,
        "the criterion "
            + verification.criterion()
            + " needs true outcomes; name them with --label COLUMN");
  }

  private Evidence read(Data table, Budget budget) {
    try {
      return Evidence.read(
          model, table.source(), table.stream(), options, labelled(), remarks, budget);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The options' groups and label replace the population's own; both say who is qualified. */
  private Fairness fairness(People people, Roles roles, Decision decision, Formula selected) {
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
      for (String value : values) {
        String name = Attribute.groupName(List.of(division.attribute()), List.of(value));
        remarks.note("A person deserves to be selected when " + Phrases.oneLine(name) + ".");
      }
    } else if (deserving == null && labelled()) {
      throw needsLabel(people.header().source());
    }
    if (roles.sensitive().isEmpty() && !marks.groups().isEmpty()) {
      return new Fairness(marks.groups(), marks.byCondition(), selected, qualified, deserving);
    }
    roles.requireGroups(people.header().source());
    groups = new Groups(roles.sensitive().stream().map(people::divide).toList());
    return new Fairness(
        groups.list(), groups.byCondition(), selected, qualified.and(groups.known()), deserving);
  }

  private void check(Decision decision, StandIns slots, Evidence evidence, Budget budget) {
    RowCheck check = RowCheck.of(decision.selected(), slots, evidence, budget);
    if (check.differing() > 0) {
      String fault =
          "the model's terms and predict decide "
              + check.differing()
              + " of "
              + count(check.checked(), "row")
              + " differently";
      if (population == null) {
        throw new IllegalStateException(fault);
      }
      throw new InputException(
          population.source(),
          fault
              + "; the model knows categories by their position, so the population must have the"
              + " same ones as "
              + evidence.sample().table().source());
    }
    if (check.checked() == 0) {
      remarks.warn("No row could be checked: the rows have values that the population lacks.");
    } else {
      remarks.note(
          "The model's terms and predict agree on the "
              + count(check.checked(), "row")
              + " checked.");
    }
  }

  @Override
  public List<String> inputs() {
    return columns;
  }

  @Override
  public List<String> assumptions() {
    return remarks.notes();
  }

  @Override
  public List<String> warnings(Optional<Result.Fairness> fairness) {
    Remarks honesty = new Remarks();
    if (tally != null && simulation != null && fairness.isPresent()) {
      for (Result.Disparity disparity : fairness.get().disparities()) {
        tally.warnOfSmallGroups(disparity.measure(), honesty);
        Gaps.warnOfRates(disparity, simulation, honesty);
        Gaps.warnOfRatio(disparity, fairness.get().criterion(), verification.epsilon(), honesty);
      }
    }
    return Stream.concat(remarks.warnings().stream(), honesty.warnings().stream()).toList();
  }

  @Override
  public Optional<Result.Rows> rows(Measure measure, String group) {
    return tally == null || groups == null
        ? Optional.empty()
        : Optional.of(tally.rate(measure, groups.valuesOf(group)));
  }
}
