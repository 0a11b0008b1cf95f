/**
 * Asks of a table's rows what would happen if something changed: their inputs, their sensitive
 * columns, or the model's cut-off. A model, a table and the options go in; a result comes out,
 * which holds for every such change.
 */
@NullMarked
package io.evenhand.frontend.whatif;

import org.jspecify.annotations.NullMarked;
