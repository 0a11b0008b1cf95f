/**
 * Reads ONNX. A file's bytes go in; out comes a scorer that runs the graph on one symbolic row, as
 * ONNX Runtime would.
 */
@NullMarked
package io.evenhand.frontend.model.onnx;

import org.jspecify.annotations.NullMarked;
