/**
 * Takes an audit from its table to its result. In go a model and where its people come from; a
 * population model becomes a program for the verifier, and out comes the proof beside the rows.
 */
@NullMarked
package io.evenhand.frontend.audit;

import org.jspecify.annotations.NullMarked;
