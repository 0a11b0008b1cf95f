/**
 * Branch and bound by iterative deepening, for models whose boxes are cheap just after their
 * parents. A way to judge and to cut boxes goes in; shrinking bounds on two outcomes come out of
 * {@link io.evenhand.volume.descent.Deepening}.
 */
@NullMarked
package io.evenhand.volume.descent;

import org.jspecify.annotations.NullMarked;
