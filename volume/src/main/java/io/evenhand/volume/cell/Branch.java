package io.evenhand.volume.cell;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is left of a question in one cell. Equal branches have equal answers, and are merged. */
public record Branch(Formula given, Formula event, Cell cell) {
  public Branch in(Cell narrower) {
    return new Branch(given, event, narrower);
  }

  public Branch rewritten(Rewriter rewriter) {
    return new Branch(rewriter.rewrite(given), rewriter.rewrite(event), cell);
  }

  /** With a comparison, and its negation, replaced wherever they stand. */
  public Branch with(Comparison test, Formula value) {
    Comparison opposite = test.not();
    return rewritten(
        new Rewriter() {
          @Override
          protected @Nullable Node before(Node node) {
            if (node.equals(test) || node.equals(opposite)) {
              return node.equals(test) ? value : value.not();
            }
            return mayHoldTests(node) ? null : node;
          }
        });
  }

  /**
   * Where one draw is in a part of its domain. Only that draw's value and thresholds are put in, so
   * other draws may stand for something else than the cell says.
   */
  public Branch narrowed(Variable draw, Domain part) {
    Simplifier simplifier = new Simplifier(cell.only(draw, part));
    Branch branch =
        rewritten(
            new Rewriter() {
              @Override
              protected Node after(Node node) {
                if (node.equals(draw)) {
                  return simplifier.rewrite(draw);
                }
                return OneDraw.isThreshold(node) && draw.equals(node.soleVariable())
                    ? simplifier.rewrite((Formula) node)
                    : node;
              }
            });
    return branch.in(cell.with(draw, part).keeping(branch.draws()));
  }

  public Set<Variable> draws() {
    Set<Variable> draws = event.variables();
    draws.addAll(given.variables());
    return draws;
  }

  /** The nodes, children first, down to the comparisons and terms that have no choice in them. */
  public List<Node> outline() {
    return Node.postOrder(List.of(given, event), Branch::mayHoldTests);
  }

  private static boolean mayHoldTests(Node node) {
    return node.has(Node.Feature.CHOICE) || (node instanceof Formula formula && !isFact(formula));
  }

  /** The comparisons of an outline that have no other inside them. */
  public static List<Comparison> innermost(List<Node> outline) {
    List<Comparison> tests = new ArrayList<>();
    for (Node node : outline) {
      if (node instanceof Comparison test && isFact(test)) {
        tests.add(test);
      }
    }
    return tests;
  }

  /** The earliest draw that is left, by its index. */
  public int level() {
    return Math.min(level(given.firstVariable()), level(event.firstVariable()));
  }

  private static int level(@Nullable Variable draw) {
    return draw == null ? Integer.MAX_VALUE : draw.index();
  }

  /** Simplified in the cell, and under the comparisons that the condition asserts. */
  public Branch simplified() {
    Branch branch = this;
    while (true) {
      List<Comparison> facts = new ArrayList<>();
      List<Formula> parts = new ArrayList<>();
      List<Formula> others = new ArrayList<>();
      Simplifier plain = new Simplifier(cell);
      for (Formula conjunct : Shapes.conjuncts(branch.given)) {
        Formula simple = isFact(conjunct) ? plain.rewrite(conjunct) : conjunct;
        if (simple instanceof Comparison fact && isFact(fact)) {
          facts.add(fact);
          parts.add(fact);
        } else {
          others.add(simple);
        }
      }
      Simplifier assuming = facts.isEmpty() ? plain : new Simplifier(cell, facts);
      boolean learnt = false;
      for (Formula other : others) {
        for (Formula part : Shapes.conjuncts(assuming.rewrite(other))) {
          learnt |= isFact(part) && part.soleVariable() == null;
          parts.add(part);
        }
      }
      Formula condition = Formula.all(parts);
      if (condition.equals(Formula.FALSE)) {
        return new Branch(condition, condition, cell);
      }
      branch = new Branch(condition, learnt ? branch.event : assuming.rewrite(branch.event), cell);
      if (!learnt) {
        return branch;
      }
    }
  }

  /** A comparison with no other inside it, which simplifying the others cannot change. */
  private static boolean isFact(Formula formula) {
    return formula instanceof Comparison && !formula.has(Node.Feature.CHOICE);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Branch other
        && given.equals(other.given)
        && event.equals(other.event)
        && cell.equals(other.cell);
  }

  @Override
  public int hashCode() {
    return (31 * given.hashCode() + event.hashCode()) * 31 + cell.hashCode();
  }
}
