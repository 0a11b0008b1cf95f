package io.evenhand.frontend.model.value;

import io.evenhand.frontend.model.value.Content.Known;
import io.evenhand.frontend.model.value.Content.Real;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One case of a {@link Value}. In each list of cases here, exactly one applies to any input. */
record Case(Formula when, Content content) {
  /** Drops the impossible cases, and joins those of equal content. */
  static List<Case> join(List<Case> all) {
    Map<Content, List<Formula>> groups = new LinkedHashMap<>();
    for (Case each : all) {
      if (!each.when.equals(Formula.FALSE)) {
        groups.computeIfAbsent(each.content, content -> new ArrayList<>()).add(each.when);
      }
    }
    List<Case> cases = new ArrayList<>();
    for (Map.Entry<Content, List<Formula>> group : groups.entrySet()) {
      List<Formula> own = group.getValue();
      List<Formula> others = new ArrayList<>();
      if (2 * own.size() > all.size() || groups.size() == 1) {
        all.stream()
            .filter(each -> !each.content.equals(group.getKey()))
            .forEach(each -> others.add(each.when));
        cases.add(new Case(either(own, others), group.getKey()));
      } else {
        cases.add(new Case(Formula.any(own), group.getKey()));
      }
    }
    return cases;
  }

  /** That one of the first cases applies, given that one of the others does if not. */
  private static Formula either(List<Formula> own, List<Formula> others) {
    return own.size() > others.size() ? Formula.any(others).not() : Formula.any(own);
  }

  /** The usable numbers, as nested choices. */
  static Term fold(List<Case> cases) {
    List<Case> usable = new ArrayList<>(cases);
    usable.removeIf(each -> !Content.isUsable(each.content));
    // The longest condition goes last, where it is never tested.
    usable.sort(Comparator.comparingInt(each -> each.when instanceof Comparison ? 0 : 1));
    Term folded = null;
    for (int i = usable.size() - 1; i >= 0; i--) {
      Content content = usable.get(i).content;
      Term branch =
          content instanceof Real real
              ? real.arithmetic()
              : Term.of(RuntimeNumbers.real(((Known) content).number()));
      folded = folded == null ? branch : Term.choice(usable.get(i).when, branch, folded);
    }
    return folded == null ? Term.ZERO : folded;
  }

  /** A test of the subject, given its outcome on each content that is not missing. */
  static Split split(
      Value subject, List<Case> cases, Function<Content, Formula> test, boolean ifMissing) {
    BitSet canHold = new BitSet();
    BitSet canFail = new BitSet();
    List<Formula> holding = new ArrayList<>();
    List<Formula> failing = new ArrayList<>();
    List<Formula> open = new ArrayList<>();
    Formula lastOpen = Formula.FALSE;
    for (int i = 0; i < cases.size(); i++) {
      Case each = cases.get(i);
      Formula answer =
          each.content.equals(Content.MISSING) ? Formula.of(ifMissing) : test.apply(each.content);
      canHold.set(i, !answer.equals(Formula.FALSE));
      canFail.set(i, !answer.equals(Formula.TRUE));
      if (answer instanceof Formula.Truth truth) {
        (truth.value() ? holding : failing).add(each.when);
      } else {
        open.add(each.when.and(answer));
        lastOpen = answer;
      }
    }
    Formula formula =
        switch (open.size()) {
          case 0 -> either(holding, failing);
          case 1 -> Formula.any(holding).or(Formula.any(failing).not().and(lastOpen));
          default -> Formula.any(holding).or(Formula.any(open));
        };
    return new Split(formula, subject, canHold, canFail);
  }
}
