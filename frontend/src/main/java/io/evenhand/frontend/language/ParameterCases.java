package io.evenhand.frontend.language;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Splits parameters that take only a few values into cases in which they are constants. A draw with
 * such parameters is then a choice between ordinary draws, which keeps a linear program linear.
 */
final class ParameterCases {
  private static final int MOST = 256;

  /** A decision tree with constants at its leaves. */
  sealed interface Tree {}

  record Leaf(List<Rational> values) implements Tree {}

  record Fork(Formula condition, Tree then, Tree otherwise) implements Tree {}

  private final SymbolicRun run;
  private int forks;

  private ParameterCases(SymbolicRun run) {
    this.run = run;
  }

  /** Null if the parameters take many values, or irrational ones. */
  static @Nullable Tree of(List<Term> parameters, SymbolicRun run) {
    return new ParameterCases(run).split(parameters);
  }

  /** The values of a draw, or null unless it has nothing but atoms and all of them are listed. */
  static @Nullable List<Rational> atoms(@Nullable Distribution distribution) {
    if (distribution == null || distribution.lostMass() > 0) {
      return null;
    }
    List<Rational> atoms = new ArrayList<>();
    for (Span span : distribution.support()) {
      if (span.atom() == null) {
        return null;
      }
      atoms.add(span.atom());
    }
    return atoms;
  }

  private @Nullable Tree split(List<Term> parameters) {
    List<Rational> values = new ArrayList<>(parameters.size());
    for (Term parameter : parameters) {
      if (!(parameter instanceof Term.Constant)) {
        return splitOn(parameter, parameters);
      }
      values.add(parameter.offset());
    }
    return new Leaf(values);
  }

  private @Nullable Tree splitOn(Term varying, List<Term> parameters) {
    List<Node> nodes = Node.postOrder(List.of(varying), node -> !(node instanceof Term.Choice));
    run.meter.count(nodes.size());
    for (Node node : nodes) {
      if (node instanceof Variable variable) {
        return splitOnDraw(variable, parameters);
      }
      if (node instanceof Term.Choice choice && ++forks < MOST) {
        Tree then = split(rewrite(parameters, deciding(choice.condition(), true)));
        Tree otherwise =
            then == null ? null : split(rewrite(parameters, deciding(choice.condition(), false)));
        return then == null || otherwise == null
            ? null
            : new Fork(choice.condition(), then, otherwise);
      }
    }
    return null;
  }

  private @Nullable Tree splitOnDraw(Variable draw, List<Term> parameters) {
    List<Rational> atoms = atoms(run.draws.get(draw));
    forks += atoms == null ? MOST : atoms.size() - 1;
    Tree tree = null;
    for (int i = atoms == null || forks >= MOST ? 0 : atoms.size(); atoms != null && i > 0; i--) {
      Term value = Term.of(atoms.get(i - 1));
      Tree then = split(rewrite(parameters, Rewriter.substituting(Map.of(draw, value))));
      if (then == null) {
        return null;
      }
      tree = tree == null ? then : new Fork(draw.compare(Relation.EQUAL, value), then, tree);
    }
    return tree;
  }

  private static Rewriter deciding(Formula condition, boolean holds) {
    Formula opposite = condition.not();
    return new Rewriter() {
      @Override
      protected @Nullable Node before(Node node) {
        if (node.equals(condition) || node.equals(opposite)) {
          return Formula.of(node.equals(condition) == holds);
        }
        return node instanceof Formula ? node : null;
      }
    };
  }

  private List<Term> rewrite(List<Term> parameters, Rewriter rewriter) {
    List<Term> rewritten = new ArrayList<>();
    for (Term parameter : parameters) {
      rewritten.add(run.meter.built(rewriter.rewrite(parameter)));
    }
    return rewritten;
  }
}
