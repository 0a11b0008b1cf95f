/**
 * Learns a population model. A table and its groups go in; a mixture comes out, which can be
 * printed as a program or turned into terms.
 */
@NullMarked
package io.evenhand.frontend.fit;

import org.jspecify.annotations.NullMarked;
