/**
 * The conflict-driven cylindrical method. A condition goes in; a point that meets it comes out, or
 * the atoms that rule out every point, or a short condition without its quantifiers. Internal.
 */
@NullMarked
package io.evenhand.qe.covering;

import org.jspecify.annotations.NullMarked;
