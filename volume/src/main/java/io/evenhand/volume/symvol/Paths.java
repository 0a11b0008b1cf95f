package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.volume.Question;
import io.evenhand.volume.cell.Replacing;
import io.evenhand.volume.draw.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Takes a program apart at its branches, so that a region speaks of few draws. */
final class Paths {
  /** A formula with more conditions than this is not written out; its paths double with each. */
  private static final int MOST_CONDITIONS = 7;

  private static final int TAIL_HALVINGS = 9;

  private Paths() {}

  /** The cell's box cut at the first guard that the program meets, or nothing if it meets none. */
  static List<Hyperrectangle> atGuard(OpenCell cell) {
    List<OpenCell.Guard> guards = cell.guards();
    return guards.isEmpty()
        ? List.of()
        : cell.box().cut(guards.get(0).dimension(), guards.get(0).threshold());
  }

  /** A box cut at an atom, or nothing if it holds none. Without atoms, no face has any mass. */
  static List<Hyperrectangle> atAtom(Hyperrectangle box) {
    for (int i = 0; i < box.dimensions(); i++) {
      Rational atom = box.draws().get(i).middleAtom(box.spans().get(i));
      if (atom != null) {
        return box.cut(i, atom);
      }
    }
    return List.of();
  }

  /**
   * A box with a light tail cut off, or nothing if it is bounded. No wall can be ruled out while a
   * draw in it is unbounded.
   */
  static List<Hyperrectangle> atTail(Hyperrectangle box) {
    for (int face = 0; face < 2 * box.dimensions(); face++) {
      if (box.face(face) == null) {
        Hyperrectangle tail = box;
        for (int i = 0; i < TAIL_HALVINGS; i++) {
          tail =
              tail.withFace(face ^ 1, box.draws().get(face / 2).middle(tail.spans().get(face / 2)));
        }
        return box.cut(face / 2, Objects.requireNonNull(tail.face(face ^ 1)));
      }
    }
    return List.of();
  }

  /** The distinct terms that a question compares with zero. */
  static List<Term> walls(Question question) {
    return Node.postOrder(List.of(question.given(), question.event())).stream()
        .filter(Comparison.class::isInstance)
        .map(comparison -> ((Comparison) comparison).term())
        .distinct()
        .toList();
  }

  /**
   * A box halved in the draw that moves its walls most. Each wall has one vote: a flat one shares
   * it out by how far each draw moves it, and any other by how much of each draw's mass is in the
   * box.
   */
  static List<Hyperrectangle> inHalf(Hyperrectangle box, List<Term> walls, Budget budget) {
    Map<Node, Integer> dimensions = new HashMap<>();
    box.draws().forEach(draw -> dimensions.put(draw.variable(), dimensions.size()));
    List<Span> cores = box.core().spans();
    double[] votes = new double[box.dimensions()];
    int curved = 0;
    for (Term wall : walls) {
      budget.spend(1 + wall.addendCount() / 8);
      curved += wall.isLinear() ? 0 : 1;
      double[] moves = new double[wall.isLinear() ? wall.addendCount() : 0];
      for (int i = 0; i < moves.length; i++) {
        Span core = cores.get(Objects.requireNonNull(dimensions.get(wall.addend(i))));
        moves[i] = Math.abs(wall.coefficient(i).doubleValue()) * (Draw.to(core) - Draw.from(core));
      }
      double total = Arrays.stream(moves).sum();
      for (int i = 0; i < moves.length; i++) {
        votes[Objects.requireNonNull(dimensions.get(wall.addend(i)))] += moves[i] / total;
      }
    }
    double masses = IntStream.range(0, votes.length).mapToDouble(box::massAlong).sum();
    int best = 0;
    for (int i = 0; i < votes.length; i++) {
      votes[i] += curved * box.massAlong(i) / masses;
      best = votes[i] > votes[best] ? i : best;
    }
    return box.halves(best);
  }

  /** An equivalent formula without if-then-else terms, or the same one if that would be long. */
  static Formula writeOut(Formula formula, Budget budget) {
    if (!formula.has(Node.Feature.CHOICE)) {
      return formula;
    }
    List<Formula> conditions =
        Node.postOrder(List.of(formula)).stream()
            .filter(Term.Choice.class::isInstance)
            .map(choice -> ((Term.Choice) choice).condition())
            .toList();
    long count = Node.postOrder(conditions).stream().filter(Comparison.class::isInstance).count();
    return count > MOST_CONDITIONS ? formula : branch(formula, budget);
  }

  /** Each level of the recursion decides one of the few conditions. */
  private static Formula branch(Formula formula, Budget budget) {
    if (!formula.has(Node.Feature.CHOICE)) {
      return formula;
    }
    List<Node> nodes = Node.postOrder(List.of(formula));
    budget.spend(nodes.size() / 4 + 1);
    Node innermost = nodes.stream().filter(Term.Choice.class::isInstance).findFirst().orElseThrow();
    Formula test =
        (Formula)
            Node.postOrder(List.of(innermost)).stream()
                .filter(Comparison.class::isInstance)
                .findFirst()
                .orElseThrow();
    Formula then = branch(Replacing.assuming(test, formula), budget);
    Formula otherwise = branch(Replacing.assuming(test.not(), formula), budget);
    return then.equals(otherwise) ? then : test.and(then).or(test.not().and(otherwise));
  }
}
