package io.evenhand.frontend.repair;

import io.evenhand.api.Bounds;
import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Result;
import io.evenhand.frontend.choices.Inquiries;
import io.evenhand.frontend.choices.Margins;
import io.evenhand.frontend.choices.Probe;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Group;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Question;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Whose decisions a patch changes. A decision is the fairness target or, in a program without one,
 * the events of its assertions together. The old and the new one are made on the same draws, and
 * the people and their groups are those of the program as it was.
 */
final class Reversals {
  private static final double WIDTH = 1e-4;
  private static final Bounds UNKNOWN = Bounds.of(0, 1);

  /** What a patch does. */
  record Tally(Bounds changed, List<Repair.Shift> shifts) {
    static final Tally NOT_YET = new Tally(UNKNOWN, List.of());
  }

  private final Template template;
  private final List<Parameter> holes;
  private final Rewriter before;

  /** The template has the holes free, and any unknowns too. */
  Reversals(Template template, Patch none) {
    this.template = template;
    this.holes = none.holes();
    this.before = filling(none.values());
  }

  private Rewriter filling(List<Rational> values) {
    Map<Variable, Term> numbers = new HashMap<>();
    for (int i = 0; i < holes.size(); i++) {
      numbers.put(holes.get(i).variable(), Term.of(values.get(i)));
    }
    return Rewriter.substituting(numbers);
  }

  /** A formula as it is with the holes unchanged. */
  Formula before(Formula formula) {
    return before.rewrite(formula);
  }

  /** The share that changes, with the holes free. */
  Question changed() {
    Program program = template.program();
    Formula selected = Margins.selected(program);
    Quantity assertions = Margins.ofAssertions(program);
    List<Formula> decisions = new ArrayList<>();
    if (selected != null) {
      decisions.add(selected);
    } else if (assertions != null) {
      Margins.questions(assertions).forEach(question -> decisions.add(question.event()));
    }
    decisions.removeIf(
        event -> event.variables().stream().anyMatch(own -> own.name().equals(Template.STAND_IN)));
    decisions.replaceAll(decision -> decision.iff(before(decision)).not());
    return new Question(Formula.any(decisions), before(program.assumption()));
  }

  /**
   * A share that is no greater, and is surely defined. The old assumption may be impossible, and a
   * repair may mend just that. There must be no unknowns.
   */
  Question leastChanged(Options options, Budget budget) {
    Question changed = changed();
    if (changed.given().equals(Formula.TRUE)) {
      return changed;
    }
    Formula unfinished = before(template.program().unfinished());
    return bound(List.of(Question.of(changed.given())), unfinished, options, budget).stream()
            .anyMatch(assumed -> assumed.bounds().lower() > 0)
        ? changed
        : Question.of(changed.event().and(changed.given()));
  }

  /** Where either program is still in a loop. */
  Formula unfinished() {
    return template.program().unfinished().or(before(template.program().unfinished()));
  }

  /** Proves the shares. With unknowns, the bounds hold for every choice of them. */
  Tally tally(Patch patch, Options options, Budget budget) {
    Program program = template.program();
    Rewriter after = filling(patch.values());
    Question changed = changed();
    List<Question> questions = new ArrayList<>();
    questions.add(new Question(after.rewrite(changed.event()), changed.given()));
    Formula selected = Margins.selected(program);
    List<Group> groups = selected == null ? List.of() : program.fairness().groups();
    for (int i = 0; selected != null && i < groups.size(); i++) {
      Formula given = changed.given().and(before(groups.get(i).members()));
      questions.add(new Question(after.rewrite(selected).and(before(selected).not()), given));
      questions.add(new Question(after.rewrite(selected).not().and(before(selected)), given));
    }
    List<Result.Finding> found = bound(questions, after.rewrite(unfinished()), options, budget);
    if (found.isEmpty()) {
      return Tally.NOT_YET;
    }
    List<Repair.Shift> shifts = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      if (found.get(2 * i + 1).verdict().isEmpty()) {
        shifts.add(
            new Repairs.Shift(
                groups.get(i).name(),
                found.get(2 * i + 1).bounds(),
                found.get(2 * i + 2).bounds()));
      }
    }
    Bounds share = found.get(0).verdict().isEmpty() ? found.get(0).bounds() : UNKNOWN;
    return new Tally(share, List.copyOf(shifts));
  }

  /** A finding for each question, which has no hole; none if the budget has ended already. */
  List<Result.Finding> bound(
      List<Question> questions, Formula unfinished, Options options, Budget budget) {
    List<Claim> claims = new ArrayList<>();
    for (Question question : questions) {
      claims.add(new Claim.Bound("", new Quantity.Probability("", question)));
    }
    Program asked = Inquiries.asking(template.program(), unfinished, Fairness.NONE, claims);
    List<Parameter> unknowns = new ArrayList<>(template.parameters());
    unknowns.removeAll(holes);
    if (unknowns.isEmpty()) {
      Options narrow = Inquiries.inner(options).withWidth(options.width().orElse(WIDTH));
      return Verifier.verify(Subject.of(asked), narrow, budget).findings();
    }
    try {
      return new Probe(new Template(asked, unknowns), 0, options, budget)
          .overview(budget)
          .findings();
    } catch (Budget.ExhaustedException e) {
      return List.of();
    }
  }
}
