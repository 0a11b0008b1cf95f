package io.evenhand.frontend.text;

import io.evenhand.api.InputException;

/** Refuses an input that the heap or the stack has no room for, as any other bad input is. */
public final class Room {
  private Room() {}

  /** What is made of an input. */
  @FunctionalInterface
  public interface Making<T, E extends Exception> {
    T make() throws E;
  }

  /** Makes something of an input. What was made so far is garbage by the time it is refused. */
  public static <T, E extends Exception> T toRead(String source, Making<T, E> making) throws E {
    try {
      return making.make();
    } catch (OutOfMemoryError e) {
      throw outOfMemory(source, e);
    } catch (StackOverflowError e) {
      throw tooDeep(source);
    }
  }

  /** The refusal of an input that needs more heap. Its cause tells it from a fault of the input. */
  public static InputException outOfMemory(String source, Throwable cause) {
    InputException refusal =
        new InputException(
            source, "out of memory; give Java more, as in java -Xmx8g -jar evenhand.jar");
    refusal.initCause(cause);
    return refusal;
  }

  /** The limits on nesting suit a default stack, but a caller's thread may have less. */
  public static InputException tooDeep(String source) {
    return new InputException(source, "the nesting is too deep for this thread's stack");
  }
}
