/**
 * Integrals over the few draws that a question's parts share. A condition, an event and a cell go
 * in. The draws that are not shared are integrated out, which leaves a smooth weight, and a part
 * comes out that integrates the weight at high order.
 */
@NullMarked
package io.evenhand.volume.integral;

import org.jspecify.annotations.NullMarked;
