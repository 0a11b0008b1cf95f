package io.evenhand.frontend.choices;

import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.List;

/** A set of choices: one range for each of some {@link Dials}. */
public record ParameterBox(List<Leeway> sides) {
  public int size() {
    return sides.size();
  }

  public Leeway side(int dial) {
    return sides.get(dial);
  }

  public ParameterBox with(int dial, Leeway side) {
    List<Leeway> changed = new ArrayList<>(sides);
    changed.set(dial, side);
    return new ParameterBox(changed);
  }

  /** The same with one dial fixed. */
  public ParameterBox with(int dial, Rational value) {
    return with(dial, Leeway.at(value));
  }

  public boolean isPoint() {
    for (Leeway side : sides) {
      if (!side.isPoint()) {
        return false;
      }
    }
    return true;
  }

  /** A point well inside. */
  public ParameterBox middle() {
    List<Leeway> middles = new ArrayList<>();
    for (Leeway side : sides) {
      middles.add(Leeway.at(side.middle()));
    }
    return new ParameterBox(middles);
  }
}
