/**
 * The statistical engine. A question goes in, and is run on batches of random draws; a confidence
 * sequence comes out.
 */
@NullMarked
package io.evenhand.volume.sample;

import org.jspecify.annotations.NullMarked;
