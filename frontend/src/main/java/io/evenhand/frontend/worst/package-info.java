/**
 * Worst cases. A program with unknown constants goes in; a search over boxes of them asks the
 * verifier questions; a result with the least and greatest values and a witness comes out.
 */
@NullMarked
package io.evenhand.frontend.worst;

import org.jspecify.annotations.NullMarked;
