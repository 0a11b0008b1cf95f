/**
 * Branch and bound for sums of trees. A circuit that compares one such sum with a number goes in;
 * shrinking bounds on its two outcomes come out of {@link io.evenhand.volume.forest.ForestSearch}.
 */
@NullMarked
package io.evenhand.volume.forest;

import org.jspecify.annotations.NullMarked;
