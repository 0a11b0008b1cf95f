/** Convolution. A sum of independent terms goes in; bounds on its tail come out. */
@NullMarked
package io.evenhand.volume.additive;

import org.jspecify.annotations.NullMarked;
