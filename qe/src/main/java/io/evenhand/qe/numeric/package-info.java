/**
 * Searches in floating point. A formula goes in; intervals may prove that nothing meets it, and
 * either search may give a point near a solution, which is only a hint. Internal.
 */
@NullMarked
package io.evenhand.qe.numeric;

import org.jspecify.annotations.NullMarked;
