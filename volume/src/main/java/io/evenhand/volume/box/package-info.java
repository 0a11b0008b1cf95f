/**
 * A box of a circuit's axes. A cut goes in; its halves, their slots and chances, and bounds on
 * their masses come out.
 */
@NullMarked
package io.evenhand.volume.box;

import org.jspecify.annotations.NullMarked;
