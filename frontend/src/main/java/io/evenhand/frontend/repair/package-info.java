/**
 * Repair. A program with holes goes in; a simulation guides a search for their values, and the
 * verifier proves the winner; the repaired program's result comes out, with what has changed.
 */
@NullMarked
package io.evenhand.frontend.repair;

import org.jspecify.annotations.NullMarked;
