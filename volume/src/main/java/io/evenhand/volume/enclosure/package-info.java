/**
 * Relaxes gates in one box. A box's slots go in; two additive functions that hold a gate's value
 * between them come out.
 */
@NullMarked
package io.evenhand.volume.enclosure;

import org.jspecify.annotations.NullMarked;
