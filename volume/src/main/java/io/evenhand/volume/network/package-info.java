/**
 * Branch and bound for neural networks. A circuit of sums, activations and comparisons goes in;
 * shrinking bounds on its two outcomes come out of {@link
 * io.evenhand.volume.network.NetworkSearch}.
 */
@NullMarked
package io.evenhand.volume.network;

import org.jspecify.annotations.NullMarked;
