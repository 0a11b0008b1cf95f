/**
 * Why a result is as it is. A verified result and its program go in; the regions that the gap comes
 * from, and a picture of who is selected, come out.
 */
@NullMarked
package io.evenhand.frontend.explain;

import org.jspecify.annotations.NullMarked;
