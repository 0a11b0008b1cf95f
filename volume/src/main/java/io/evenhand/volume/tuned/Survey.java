package io.evenhand.volume.tuned;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Piecewise;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * What one pass over a branch finds out about its structure. A term is <em>oblique</em> if it does
 * arithmetic on several draws, so that no split along the axes can decide a comparison of it.
 */
final class Survey {
  final Set<Variable> draws = new HashSet<>();

  /** The conditions in one draw that are not part of a larger one, innermost first. */
  final Set<Formula> guards = new LinkedHashSet<>();

  /**
   * For each draw, the guards by which it chooses between other draws, as a mixture's kind does.
   */
  final Map<Variable, List<Formula>> selectors = new TreeMap<>();

  /** Comparisons in one draw that are not plain thresholds. */
  final List<Comparison> curves = new ArrayList<>();

  int size;
  int obliqueComparisons;

  /** About how many ways the splits along the axes can leave one oblique comparison. */
  double variants = 1;

  /** Whether some term multiplies draws, or applies a smooth function to one. */
  boolean nonlinear;

  /** How deep oblique comparisons stand inside each other, as in a network or a loop. */
  int depth;

  /** Whether every draw that is added to another is Gaussian, or has finitely many values. */
  boolean gaussian = true;

  /** Whether every draw that is added to another is made of atoms and uniform pieces. */
  boolean piecewise = true;

  /** Whether every draw has finitely many values. */
  boolean finite = true;

  /** Whether the condition, and the event or its negation, are plain conjunctions of walls. */
  final boolean flat;

  /** By the index of a draw, an oblique comparison that uses none later. A loop has many. */
  final Map<Integer, Comparison> stages = new TreeMap<>();

  private int edges;
  private final Branch branch;
  private final Map<Node, Facts> facts = new HashMap<>();

  private static final class Facts {
    boolean oblique;

    /** The most oblique comparisons on a path down from this node. */
    int depth;

    /** The value itself, not just a condition, uses a draw. */
    boolean drawn;

    /** The index of the latest draw. */
    int last;

    double variants = 1;
    boolean gaussian = true;
    boolean piecewise = true;
  }

  Survey(Branch branch) {
    this.branch = branch;
    List<Formula> roots = List.of(branch.given(), branch.event());
    for (Node node :
        Node.postOrder(roots, n -> n.firstVariable() != null && !OneDraw.isThreshold(n))) {
      size++;
      edges += node.childCount();
      facts.put(node, examine(node));
    }
    for (Formula root : roots) {
      if (root.soleVariable() != null) {
        guards.add(root);
      }
    }
    flat =
        depth <= 1
            && Shapes.isPolytope(branch.given())
            && (Shapes.isPolytope(branch.event()) || Shapes.isPolytope(branch.event().not()));
  }

  /** About the steps that one more pass over the branch takes. */
  long cost() {
    return edges / 50;
  }

  /** The number of leaves that a comparison's term would have as a tree. */
  double paths(Comparison comparison) {
    return of(comparison).variants;
  }

  /** Whether a node is a comparison in one draw, or an oblique one with no other inside it. */
  boolean isInnermost(Node node) {
    Facts own = node instanceof Comparison ? facts.get(node) : null;
    return own != null && (node.soleVariable() != null || (own.oblique && own.depth == 1));
  }

  private Facts of(Node node) {
    return Objects.requireNonNull(facts.get(node));
  }

  private Facts examine(Node node) {
    Facts own = new Facts();
    Variable sole = node.soleVariable();
    if (node.firstVariable() == null) {
      return own;
    }
    if (sole != null && (node instanceof Variable || OneDraw.isThreshold(node))) {
      draws.add(sole);
      Domain domain = branch.cell().domain(sole);
      finite &= domain.isFinite();
      own.drawn = true;
      own.last = sole.index();
      own.variants = domain.isFinite() ? domain.spans().size() : 1;
      own.gaussian = domain.isFinite() || domain.law() instanceof Gaussian;
      own.piecewise = domain.law() instanceof Piecewise;
      return own;
    }
    int varying = 0;
    for (int i = 0; i < node.childCount(); i++) {
      Node child = node.child(i);
      Facts inner = of(child);
      own.depth = Math.max(own.depth, inner.depth);
      own.last = Math.max(own.last, inner.last);
      if (child instanceof Formula guard && sole == null && guard.soleVariable() != null) {
        guards.add(guard);
      }
      if (child instanceof Term && child.firstVariable() != null) {
        varying++;
        own.oblique |= inner.oblique;
        own.drawn |= inner.drawn;
        own.gaussian &= inner.gaussian;
        own.piecewise &= inner.piecewise;
        own.variants *= inner.variants;
      }
    }
    if (node instanceof Term.Choice choice) {
      examine(choice, own);
    } else if (node instanceof Comparison comparison) {
      examine(comparison, own);
    } else if (node instanceof Term) {
      own.oblique |= varying > 1 && sole == null;
      nonlinear |= own.drawn && !(node instanceof Sum);
    }
    return own;
  }

  private void examine(Term.Choice choice, Facts own) {
    double then = of(choice.then()).variants;
    double otherwise = of(choice.otherwise()).variants;
    own.variants = of(choice.condition()).depth > 0 ? Math.max(then, otherwise) : then + otherwise;
    Variable chooser = choice.condition().soleVariable();
    if (chooser != null && own.drawn && choice.soleVariable() == null) {
      selectors.computeIfAbsent(chooser, draw -> new ArrayList<>()).add(choice.condition());
    }
  }

  private void examine(Comparison comparison, Facts own) {
    if (own.oblique) {
      obliqueComparisons++;
      stages.putIfAbsent(own.last, comparison);
      variants = Math.max(variants, own.variants);
      depth = Math.max(depth, ++own.depth);
      gaussian &= own.gaussian;
      piecewise &= own.piecewise;
    } else if (comparison.soleVariable() != null && !comparison.has(Node.Feature.CHOICE)) {
      curves.add(comparison);
    }
  }
}
