/**
 * Writes results for people and for programs. A result goes in; text or JSON comes out, rounded
 * outward.
 */
@NullMarked
package io.evenhand.frontend.report;

import org.jspecify.annotations.NullMarked;
