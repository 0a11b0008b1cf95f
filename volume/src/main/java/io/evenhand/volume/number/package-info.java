/**
 * Interval arithmetic and special functions. Intervals go in; intervals that are proved to hold
 * every value come out.
 */
@NullMarked
package io.evenhand.volume.number;

import org.jspecify.annotations.NullMarked;
