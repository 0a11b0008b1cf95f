package io.evenhand.frontend.verify;

import io.evenhand.frontend.program.Program;
import io.evenhand.solver.Budget;
import java.util.Optional;

/** What is verified: a program that can be unrolled. It is immutable. */
public interface Subject {
  /** A program that is already lowered. */
  static Subject of(Program program) {
    return new Subject() {
      @Override
      public String source() {
        return program.source();
      }

      @Override
      public Program lower(int depth, Budget budget) {
        return program;
      }
    };
  }

  /** The name of the file or stream. */
  String source();

  /** The program with its {@code while} loops unrolled to a depth. A run calls this once. */
  Program lower(int depth, Budget budget);

  /** The same at a greater depth, or nothing if that passes a limit. */
  default Optional<Program> deeper(int depth, Budget budget) {
    return Optional.empty();
  }
}
