package io.evenhand.frontend.repair;

import io.evenhand.api.Repair;
import io.evenhand.frontend.choices.Leeway;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.text.Decimals;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.List;

/**
 * New values for the holes of a text. Only the first argument of a changed hole is rewritten, so
 * comments and layout stay, and the result can be repaired again.
 *
 * @param holes in source order
 * @param values one for each
 */
record Patch(String original, List<Parameter> holes, List<Rational> values) {
  /** The patch that changes nothing. */
  static Patch none(String original, List<Parameter> holes) {
    return new Patch(original, holes, holes.stream().map(Parameter::value).toList());
  }

  Patch with(List<Rational> others) {
    return new Patch(original, holes, List.copyOf(others));
  }

  Patch with(int hole, Rational value) {
    List<Rational> others = new ArrayList<>(values);
    others.set(hole, value);
    return with(others);
  }

  /** The same with one hole moved about so many times as far, to a short decimal in its limits. */
  Patch stretched(int index, Rational times) {
    Parameter hole = holes.get(index);
    Rational move = values.get(index).minus(hole.value()).times(times);
    Rational place = hole.value().plus(move);
    Rational play = move.abs().times(Rational.of(1, 10));
    Rational value = Leeway.shortest(place.minus(play), place.plus(play));
    return with(index, Leeway.closed(hole.low(), hole.high()).clamp(value));
  }

  boolean changes(int hole) {
    return !values.get(hole).equals(holes.get(hole).value());
  }

  double[] point() {
    return values.stream().mapToDouble(Rational::doubleValue).toArray();
  }

  String text() {
    return rewritten(0, original.length());
  }

  private String rewritten(int from, int to) {
    StringBuilder text = new StringBuilder();
    int done = from;
    for (int i = 0; i < holes.size(); i++) {
      Parameter hole = holes.get(i);
      if (changes(i) && hole.start() >= done && hole.end() <= to) {
        text.append(original, done, hole.start()).append(Decimals.exactly(values.get(i)));
        done = hole.end();
      }
    }
    return text.append(original, done, to).toString();
  }

  List<Repair.Edit> edits() {
    List<Repair.Edit> edits = new ArrayList<>();
    for (int i = 0; i < holes.size(); ) {
      Parameter first = holes.get(i);
      if (!changes(i)) {
        i++;
        continue;
      }
      int from = original.lastIndexOf('\n', first.start()) + 1;
      int to = lineEnd(first.end());
      for (; i < holes.size() && holes.get(i).start() < to; i++) {
        to = Math.max(to, lineEnd(holes.get(i).end()));
      }
      edits.add(new Repairs.Edit(first.line(), original.substring(from, to), rewritten(from, to)));
    }
    return List.copyOf(edits);
  }

  private int lineEnd(int at) {
    int end = original.indexOf('\n', at);
    return end < 0 ? original.length() : end;
  }

  List<Repair.Hole> described() {
    List<Repair.Hole> described = new ArrayList<>();
    for (int i = 0; i < holes.size(); i++) {
      Parameter hole = holes.get(i);
      described.add(new Repairs.Hole(hole.name(), hole.line(), hole.value(), values.get(i)));
    }
    return List.copyOf(described);
  }
}
