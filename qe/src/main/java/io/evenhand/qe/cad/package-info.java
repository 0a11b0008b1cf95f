/**
 * Cylindrical algebraic decomposition. A quantified condition goes in; one without quantifiers
 * comes out. Internal.
 */
@NullMarked
package io.evenhand.qe.cad;

import org.jspecify.annotations.NullMarked;
