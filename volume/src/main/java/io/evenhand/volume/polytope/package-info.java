/**
 * Integrates polytopes. Linear inequalities go in; their mass comes out, enclosed for Gaussian
 * draws and exact for uniform ones.
 */
@NullMarked
package io.evenhand.volume.polytope;

import org.jspecify.annotations.NullMarked;
