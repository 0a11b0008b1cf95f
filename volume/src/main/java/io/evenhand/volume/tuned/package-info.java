/**
 * The default engine. A question goes in, and is split until some rule can integrate each part;
 * proved bounds come out.
 */
@NullMarked
package io.evenhand.volume.tuned;

import org.jspecify.annotations.NullMarked;
