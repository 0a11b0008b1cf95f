/**
 * What every engine is asked and answers. A question, which is a condition and an event over
 * independent draws, goes in; bounds that shrink with work come out.
 */
@NullMarked
package io.evenhand.volume;

import org.jspecify.annotations.NullMarked;
