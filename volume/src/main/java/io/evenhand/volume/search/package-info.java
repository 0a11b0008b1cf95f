/**
 * Branch and bound on boxes. A branch goes in; shrinking bounds on its two outcomes come out of
 * {@link io.evenhand.volume.search.BoxSearch}.
 */
@NullMarked
package io.evenhand.volume.search;

import org.jspecify.annotations.NullMarked;
