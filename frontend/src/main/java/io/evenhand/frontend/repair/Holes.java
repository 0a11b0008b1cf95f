package io.evenhand.frontend.repair;

import io.evenhand.api.Extremes;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Inquiries;
import io.evenhand.frontend.choices.Margins;
import io.evenhand.frontend.choices.Probe;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Parameter.Kind;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A program, made ready for a search over its holes.
 *
 * @param template has its holes and its unknowns free
 * @param none the patch that changes nothing
 */
record Holes(
    Script script, Template template, Patch none, List<Parameter> unknowns, Reversals decisions) {
  /** What the runs that are left in a loop may weigh. */
  private static final double UNFINISHED = 1e-5;

  private static final double LOOPS_SHARE = 0.1;
  private static final long LOOP_STEPS = 100_000;

  /** Refuses a text that has no hole. */
  static void require(ScriptSubject subject) {
    if (!subject.script().mayHave(Kind.HOLE)) {
      throw missing(subject.source());
    }
  }

  private static InputException missing(String source) {
    return new InputException(
        source,
        "there is no hole to repair. Mark each constant that may change, as in 'score >"
            + " hole(600)', or with limits, as in 'score > hole(600, 500, 700)'");
  }

  static Holes of(ScriptSubject subject, Options options, Budget budget) {
    Script script = subject.script();
    Template template = unrolled(script, Set.of(Kind.HOLE, Kind.UNKNOWN), options, budget);
    List<Parameter> holes = new ArrayList<>(template.parameters());
    holes.removeIf(parameter -> parameter.kind() != Kind.HOLE);
    List<Parameter> unknowns = new ArrayList<>(template.parameters());
    unknowns.removeIf(parameter -> parameter.kind() == Kind.HOLE);
    if (holes.isEmpty()) {
      throw missing(subject.source());
    }
    if (Margins.selected(template.program()) == null
        && Margins.ofAssertions(template.program()) == null) {
      throw new InputException(
          subject.source(),
          "there is nothing to repair for: the program has no 'assert' and no fairnessTarget");
    }
    Patch none = Patch.none(script.text(), List.copyOf(holes));
    return new Holes(script, template, none, List.copyOf(unknowns), new Reversals(template, none));
  }

  /** The depth is chosen for the holes as they are now. */
  private static Template unrolled(Script script, Set<Kind> free, Options options, Budget budget) {
    Budget patience = Inquiries.part(budget, options, LOOPS_SHARE).withSteps(LOOP_STEPS);
    return Inquiries.unrolled(
        script,
        free,
        template -> {
          Claim left = new Claim.Bound("", Inquiries.chance(template.program().unfinished()));
          Probe probe = new Probe(Inquiries.asItStands(template, left), 0, options, patience);
          Map<Parameter, Rational> now = new HashMap<>();
          template.parameters().forEach(parameter -> now.put(parameter, parameter.value()));
          return probe.valueAt(now, patience).upper();
        },
        UNFINISHED,
        budget,
        patience);
  }

  /** The holes, and then the unknowns. */
  List<Parameter> free() {
    List<Parameter> free = new ArrayList<>(none.holes());
    free.addAll(unknowns);
    return free;
  }

  /** A repair must hold for every choice of the unknowns, so one choice can rule it out. */
  Floors floors(Result before, Options options, Budget budget) {
    if (unknowns.isEmpty()) {
      return new Floors(template, decisions, options, budget);
    }
    Map<Parameter, Rational> worst = new HashMap<>();
    for (Result.Finding finding : before.findings()) {
      List<Extremes.Choice> choices =
          finding
              .extremes()
              .flatMap(Extremes::witness)
              .map(Extremes.Witness::choices)
              .orElse(List.of());
      if (finding.verdict().orElse(null) == Verdict.VIOLATED && choices.size() == unknowns.size()) {
        for (int i = 0; i < choices.size(); i++) {
          worst.putIfAbsent(unknowns.get(i), choices.get(i).value());
        }
      }
    }
    Template fixed = unrolled(script.withValues(worst), Set.of(Kind.HOLE), options, budget);
    Reversals own = new Reversals(fixed, Patch.none(script.text(), fixed.parameters()));
    return new Floors(fixed, own, options, budget);
  }
}
