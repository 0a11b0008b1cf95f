package io.evenhand.frontend.program;

import io.evenhand.solver.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a program marks for the fairness criteria. A population model has groups but no target.
 *
 * @param groups disjoint groups that cover everyone, some perhaps empty; none if the program has no
 *     {@code sensitiveAttribute}
 * @param byCondition whether one condition made the groups. Then there are two: the sensitive group
 *     first, and the rest. A third means that a round not yet unrolled may make it a number
 * @param target who is selected
 * @param qualified who is compared: everyone, unless the program says otherwise
 * @param trueLabel who deserves to be selected
 */
public record Fairness(
    List<Group> groups,
    boolean byCondition,
    @Nullable Formula target,
    Formula qualified,
    @Nullable Formula trueLabel) {
  /** No groups and no target. */
  public static final Fairness NONE = new Fairness(List.of(), false, null, Formula.TRUE, null);
}
