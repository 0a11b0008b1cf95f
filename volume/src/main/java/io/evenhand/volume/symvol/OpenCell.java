package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.volume.Question;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A part of the space whose outcomes are still open.
 *
 * @param question what is left of the question here
 * @param box the spans of only those draws that this question still uses
 * @param weight the mass of the other draws' spans
 * @param mass what no counted box covers yet
 * @param nodes the size of the question
 * @param sampler the solvers of a cell that is sampled again rather than divided
 */
record OpenCell(
    Question question,
    Hyperrectangle box,
    Interval weight,
    Interval mass,
    int nodes,
    @Nullable BoxSampler sampler) {

  /** A question restricted to a box, or null if the box is outside the draws' support. */
  static @Nullable OpenCell of(
      Question question, Hyperrectangle whole, Interval weight, Budget budget) {
    List<Span> trimmed = new ArrayList<>();
    for (int i = 0; i < whole.dimensions(); i++) {
      Span span = whole.draws().get(i).trim(whole.spans().get(i));
      if (span == null) {
        return null;
      }
      trimmed.add(span);
    }
    Restriction restriction = new Restriction(new Hyperrectangle(whole.draws(), trimmed), budget);
    Formula given = restriction.rewrite(question.given());
    Formula event = given.equals(Formula.FALSE) ? given : restriction.rewrite(question.event());
    Set<Node> used = new HashSet<>(Node.postOrder(List.of(given, event)));
    Hyperrectangle box = new Hyperrectangle(new ArrayList<>(), new ArrayList<>());
    Interval rest = weight;
    for (int i = 0; i < whole.dimensions(); i++) {
      Draw draw = whole.draws().get(i);
      if (used.contains(draw.variable())) {
        box.draws().add(draw);
        box.spans().add(trimmed.get(i));
      } else {
        rest = rest.times(draw.distribution().mass(trimmed.get(i)));
      }
    }
    return new OpenCell(
        new Question(event, given), box, rest, rest.times(box.mass()), used.size(), null);
  }

  /** A guard compares the draw of one dimension with a threshold. */
  record Guard(int dimension, Rational threshold) {}

  /**
   * The guards that lie inside the box, in the order of reading. The question can have others:
   * restricting it makes new ones, where a quotient cancels or a logarithm is inverted.
   */
  List<Guard> guards() {
    List<Guard> guards = new ArrayList<>();
    Map<Node, Integer> dimensions = new HashMap<>();
    box.draws().forEach(draw -> dimensions.put(draw.variable(), dimensions.size()));
    for (Node node : Node.postOrder(List.of(question.given(), question.event()))) {
      Rational threshold = Restriction.threshold(node);
      if (threshold != null) {
        int dimension = Objects.requireNonNull(dimensions.get(node.firstVariable()));
        if (Draw.inside(box.spans().get(dimension), threshold)) {
          guards.add(new Guard(dimension, threshold));
        }
      }
    }
    return guards;
  }

  Formula region(Outcome outcome) {
    return switch (outcome) {
      case YES -> question.given().and(question.event());
      case NO -> question.given().and(question.event().not());
      case EXCLUDED -> question.given().not();
    };
  }

  /** False if the event plainly cannot have this truth value here. */
  boolean allows(boolean event) {
    return !question.event().equals(Formula.of(!event));
  }

  /** The outcome of the whole cell, if the question has been decided here. */
  @Nullable Outcome outcome() {
    if (question.given().equals(Formula.FALSE)) {
      return Outcome.EXCLUDED;
    }
    return question.given().equals(Formula.TRUE) && question.event() instanceof Formula.Truth truth
        ? (truth.value() ? Outcome.YES : Outcome.NO)
        : null;
  }

  /** About the memory that this cell keeps. */
  long bytes() {
    return 400 + 100L * nodes + 100L * box.dimensions();
  }
}
