package io.evenhand.volume.circuit;

import io.evenhand.solver.Smooth;
import org.jspecify.annotations.Nullable;

/** One operation of a circuit. Its inputs are the numbers of earlier gates. */
@SuppressWarnings("ArrayRecordComponent") // Gates are never compared, and are read in hot loops.
public sealed interface Gate {
  /**
   * A weighted sum. Each number is the nearest double to the true one.
   *
   * @param size the offset's absolute value, and zero only if the true offset is
   */
  record Linear(int[] inputs, double[] weights, double offset, double size) implements Gate {}

  /** A function of one draw: on each segment, intercept + slope · x, within a radius. */
  record Table(int axis, double[] intercepts, double[] slopes, double[] radii) implements Gate {}

  /** A sum of decision trees. */
  record Trees(Forest forest) implements Gate {}

  /** max(0, input). */
  record Relu(int input) implements Gate {}

  /** A smooth function of the input or, without one, a whole power of it. */
  record Curve(int input, @Nullable Smooth function, int exponent) implements Gate {}

  record Times(int left, int right) implements Gate {}

  /** If-then-else. */
  record Pick(int condition, int then, int otherwise) implements Gate {}

  /** True where a draw lies in a set. */
  record Member(Segments set) implements Gate {}

  /**
   * True where sign · input &gt; 0.
   *
   * @param quantum no positive value of the input, or of its negation, is smaller than this
   */
  record Positive(int input, int sign, double quantum) implements Gate {}

  record Not(int input) implements Gate {}

  /** A conjunction; true if it has no inputs. */
  record All(int[] inputs) implements Gate {}
}
