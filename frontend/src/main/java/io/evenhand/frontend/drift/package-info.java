/**
 * Whether one row's decision can change when its inputs drift. A model's decision, the limits and a
 * row go in; out comes a proof that it cannot, or inputs under which it does. There are no masses
 * here, so no engine is asked.
 */
@NullMarked
package io.evenhand.frontend.drift;

import org.jspecify.annotations.NullMarked;
