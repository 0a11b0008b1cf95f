/**
 * The .fr language. Text goes in, and is parsed once; a {@code Program} of terms over independent
 * draws comes out, with loops unrolled as deeply as asked.
 */
@NullMarked
package io.evenhand.frontend.language;

import org.jspecify.annotations.NullMarked;
