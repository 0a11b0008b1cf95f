/**
 * Reads tables as people save them. A stream of CSV goes in; columns of numbers or text come out,
 * with remarks on what was assumed.
 */
@NullMarked
package io.evenhand.frontend.data;

import org.jspecify.annotations.NullMarked;
