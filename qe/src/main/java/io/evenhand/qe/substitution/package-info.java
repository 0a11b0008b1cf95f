/**
 * Virtual substitution. A condition and a variable of degree one or two go in; a condition without
 * that variable comes out. Internal.
 */
@NullMarked
package io.evenhand.qe.substitution;

import org.jspecify.annotations.NullMarked;
