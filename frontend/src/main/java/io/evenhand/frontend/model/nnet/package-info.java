/**
 * Reads {@code .nnet} files, the ReLU networks that verifiers exchange. The text goes in; a scorer
 * of symbolic rows comes out.
 */
@NullMarked
package io.evenhand.frontend.model.nnet;

import org.jspecify.annotations.NullMarked;
