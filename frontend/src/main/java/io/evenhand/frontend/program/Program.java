package io.evenhand.frontend.program;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A program with its variables substituted away, and its {@code while} loops unrolled to one depth.
 *
 * @param source the name of the file or stream
 * @param draws every draw, in the order of execution, then those of the second run if there is one
 * @param assumption what everything is conditioned on. The claims' questions already include it;
 *     the other formulas do not
 * @param unfinished where a loop was left because the depth ran out, in either run. Elsewhere all
 *     formulas are right, so any mass is within Pr[unfinished] of the whole program's
 * @param hazards the mistakes that are neither certain nor plainly impossible, in order
 * @param claims the {@code assert} and {@code bound} lines, in source order
 * @param values the final values of the user's variables, in the order of their first assignment
 * @param unaffected the claims, by their positions, that are right even where a loop is unfinished,
 *     since it surely ends and they do not use it; {@link #FAIRNESS} stands for the fairness marks
 */
public record Program(
    String source,
    Map<Variable, Distribution> draws,
    Formula assumption,
    Formula unfinished,
    List<Hazard> hazards,
    Fairness fairness,
    List<Claim> claims,
    Map<String, ProgramValue> values,
    Set<Integer> unaffected) {
  public static final int FAIRNESS = -1;

  /** The same population and variables, with other things asked of them. */
  public Program asking(List<Hazard> newHazards, Fairness newFairness, List<Claim> newClaims) {
    return new Program(
        source,
        draws,
        assumption,
        unfinished,
        newHazards,
        newFairness,
        newClaims,
        values,
        Set.of());
  }
}
