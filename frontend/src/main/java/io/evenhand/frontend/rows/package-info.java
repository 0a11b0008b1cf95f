/**
 * Takes a table's rows as the population, with no engine. In go a stream of rows and a model or a
 * column of decisions; out come predictions, or exact counts with their verdict and sampling error.
 */
@NullMarked
package io.evenhand.frontend.rows;

import org.jspecify.annotations.NullMarked;
