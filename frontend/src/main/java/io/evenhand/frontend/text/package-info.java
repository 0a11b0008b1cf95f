/**
 * Users' text. Bytes in any editor's encoding go in, and strings come out; also safe quoting, and
 * guesses at what a mistyped word meant.
 */
@NullMarked
package io.evenhand.frontend.text;

import org.jspecify.annotations.NullMarked;
