/**
 * The distributions of independent draws. Parameters go in; enclosed masses of intervals, and
 * samples, come out.
 */
@NullMarked
package io.evenhand.volume.draw;

import org.jspecify.annotations.NullMarked;
