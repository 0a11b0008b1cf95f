package io.evenhand.frontend.simulate;

import io.evenhand.api.Result;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A program as it is written, ready to be run on some draws. Any thread may run it. */
public final class WrittenProgram {
  private final Function<Play, StatementCode.Flow> main;
  private final ClaimCode claims;
  private final GroupNames names;
  private final boolean twice;
  private final boolean chosen;
  private final int slots;

  private WrittenProgram(Script script, long choice, Budget budget) {
    Outline outline = script.outline();
    Map<String, DoubleUnaryOperator> supplied = new HashMap<>();
    script.supplied().forEach((name, law) -> supplied.put(name, law::quantile));
    Places globals = new Places(outline.variables());
    CallCode calls = new CallCode(outline, supplied, globals, choice, budget);
    main = new StatementCode(calls, globals).block(outline.main());
    claims = new ClaimCode(outline.claims(), new ExpressionCode(calls, globals));
    names = new GroupNames(script.source(), calls.attributes);
    twice = calls.mentionsOther;
    chosen = calls.hasUnknowns;
    slots = globals.count();
  }

  /**
   * Prepares the code.
   *
   * @param choice seeds the choice of a value for each {@code unknown}
   */
  public static WrittenProgram of(Script script, long choice, Budget budget) {
    return new WrittenProgram(script, choice, budget);
  }

  /**
   * Runs the program once, and a second time if it speaks of {@code other}. The second run is
   * independent, so to reject the pair where it fails an assumption changes no rate of the first.
   *
   * @param fuel the most statements that a run may take
   */
  public Happening play(Luck luck, int fuel, Budget budget) {
    try {
      Play play = run(luck, fuel, budget);
      play.other = twice ? run(luck, fuel, budget) : null;
      List<Ternary> truths = claims.truths(play);
      truths.add(play.qualified);
      truths.add(play.target == null ? Ternary.NO : play.target);
      truths.add(play.label == null ? Ternary.NO : play.label);
      return new Happening(Happening.Fate.FINISHED, truths, group(play), claims.constants(play));
    } catch (Halt halt) {
      return Happening.of(halt.fate);
    }
  }

  private Play run(Luck luck, int fuel, Budget budget) {
    Play play = new Play(slots, luck, budget, fuel);
    StatementCode.Flow unused = main.apply(play);
    Halt.require(Ternary.of((play.attributes == null) == (play.target == null)));
    return play;
  }

  private static @Nullable List<Datum> group(Play play) {
    if (play.attributes == null) {
      return List.of();
    }
    List<Datum> group = new ArrayList<>();
    for (Datum value : play.attributes) {
      if (value instanceof Real number) {
        if (number.exact() == null) {
          return null;
        }
        group.add(Real.of(number.exact()));
      } else {
        group.add(value);
      }
    }
    return group;
  }

  /** What some runs of this program say of a result of it. */
  public Opinion opinion(Result result, Observations seen) {
    return new Opinion(result, claims.figures(seen), names, seen, chosen);
  }

  /** Whether this is one of many programs, for the choices of constants that are unknown. */
  boolean isChosen() {
    return chosen;
  }

  /** How many rates an opinion of this result rests on, which share its error probability. */
  int rates(Result result) {
    int rates = claims.questions();
    for (Result.Disparity measure :
        result.fairness().map(Result.Fairness::disparities).orElse(List.of())) {
      rates += 2 * (measure.groups().size() + measure.leftOut().size());
    }
    return Math.max(1, rates);
  }
}
