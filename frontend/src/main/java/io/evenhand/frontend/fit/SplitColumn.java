package io.evenhand.frontend.fit;

import io.evenhand.frontend.data.DataColumn;

/**
 * A column whose values are fitted apart: a sensitive attribute or the label.
 *
 * @param isCondition whether it is 1 where a condition holds and 0 elsewhere, and is named by it
 */
public record SplitColumn(DataColumn column, boolean isCondition) {}
