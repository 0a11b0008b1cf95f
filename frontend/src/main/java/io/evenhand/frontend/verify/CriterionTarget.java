package io.evenhand.frontend.verify;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.Criterion;
import io.evenhand.api.InputException;
import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.api.Result.Finding.Kind;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Group;
import io.evenhand.frontend.program.Program;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;

/** A fairness criterion: the least of its measures' ratios, against 1 − ε. */
final class CriterionTarget extends Target {
  final Criterion criterion;
  final List<GroupRates> measures = new ArrayList<>();
  private final Interval threshold;
  private final List<Inquiry> inquiries = new ArrayList<>();

  /** The shares are in the order of the program's groups. */
  CriterionTarget(
      Program program, Formula selected, Options options, Ledger ledger, List<Inquiry> shares) {
    super(
        Kind.CRITERION,
        Criteria.name(used(options, program)),
        options.width().orElse(Double.POSITIVE_INFINITY));
    criterion = used(options, program);
    threshold = Interval.of(Rational.ONE.minus(Rational.of(options.epsilon())));
    if (criterion == Criterion.INDIVIDUAL) {
      throw new InputException(
          program.source(),
          "the criterion 'individual' is for the audit of a model; in a program, compare two runs with other, as in examples/individual.fr");
    }
    Fairness fairness = program.fairness();
    for (Measure measure : Criteria.measures(criterion)) {
      if (measure != Measure.SELECTION_RATE && fairness.trueLabel() == null) {
        throw new InputException(
            program.source(),
            "the criterion '"
                + criterion
                + "' needs to know who deserves to be selected: mark them with trueLabel(...)");
      }
      Question everyone = question(measure, selected, program);
      List<GroupRates.Member> members = new ArrayList<>();
      for (Group group : fairness.groups()) {
        Inquiry rate =
            ledger.ask(
                measure + " of " + group.name(),
                CriterionQuestions.within(group, everyone, program));
        members.add(new GroupRates.Member(group, shares.get(members.size()), rate));
        inquiries.add(rate);
      }
      measures.add(new GroupRates(measure, members, criterion == Criterion.GROUP));
    }
  }

  static Criterion used(Options options, Program program) {
    return options.criterion() == Criterion.GROUP && !program.fairness().byCondition()
        ? Criterion.PARITY
        : options.criterion();
  }

  /** Any measure but the selection rate needs the program's true label. */
  static Question question(Measure measure, Formula selected, Program program) {
    if (measure == Measure.SELECTION_RATE) {
      return Question.of(selected);
    }
    Formula deserving = requireNonNull(program.fairness().trueLabel());
    return measure == Measure.PRECISION
        ? new Question(deserving, selected)
        : new Question(
            selected, measure == Measure.TRUE_POSITIVE_RATE ? deserving : deserving.not());
  }

  @Override
  public List<Inquiry> inquiries() {
    return inquiries;
  }

  @Override
  public void evaluate() {
    for (GroupRates rates : measures) {
      rates.evaluate();
    }
    Interval ratio = measures.get(0).ratio();
    String doubt = null;
    for (GroupRates rates : measures) {
      String undefined = rates.whyUndefined();
      if (undefined != null) {
        refute(undefined);
        return;
      }
      ratio = ratio.min(rates.ratio());
      doubt = doubt == null ? rates.doubt() : doubt;
    }
    Relation relation = criterion == Criterion.GROUP ? Relation.GREATER : Relation.AT_LEAST;
    conclude(BoundsOrder.compare(narrow(ratio), relation, threshold), doubt);
  }

  @Override
  public double[] blame() {
    double[] blame = new double[inquiries.size()];
    int position = 0;
    for (GroupRates rates : measures) {
      boolean matters = rates.doubt() != null || rates.ratio().overlaps(value());
      for (GroupRates.Member member : rates.members()) {
        blame[position++] = matters ? rates.blame(member) : 0;
      }
    }
    return blame;
  }
}
