package io.evenhand.frontend.repair;

import io.evenhand.api.Bounds;
import io.evenhand.api.Repair;
import io.evenhand.api.Result;
import io.evenhand.solver.Rational;
import java.util.List;
import java.util.Optional;

/** The immutable parts of a {@link Repair}. */
public final class Repairs {
  private Repairs() {}

  public record Found(
      Outcome outcome,
      Result before,
      List<Repair.Hole> holes,
      Optional<Bounds> changed,
      double floor,
      List<Repair.Shift> shifts,
      List<Repair.Edit> edits,
      Optional<String> text,
      List<Repair.Cutoff> cutoffs)
      implements Repair {}

  public record Hole(String name, int line, Rational before, Rational value)
      implements Repair.Hole {}

  public record Shift(String group, Bounds gain, Bounds loss) implements Repair.Shift {}

  record Edit(int line, String before, String after) implements Repair.Edit {}
}
