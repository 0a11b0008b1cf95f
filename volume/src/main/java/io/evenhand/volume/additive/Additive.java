package io.evenhand.volume.additive;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Race;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.number.Enclosures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a sum of independent terms stands in a relation to zero: a scorecard, a linear
 * model, a sum of squares. Three ways to convolve race each other, as far as each applies. The
 * exact one wins on few distinct values, spreading on smooth densities, and rounding outward on the
 * rest.
 */
public final class Additive {
  /** With fewer mixtures than this among the terms, splitting on them is exact and cheap. */
  private static final int MANY_MIXTURES = 6;

  private Additive() {}

  /** Returns null unless the comparison's term falls apart into two or more simple summands. */
  public static @Nullable Part of(Comparison comparison, Cell cell) {
    List<Term> parts = Summand.independentParts(comparison.term());
    parts.removeIf(part -> part.firstVariable() == null);
    int mixtures = 0;
    for (Term part : parts) {
      mixtures += part.soleVariable() == null ? 1 : 0;
    }
    if (parts.size() < 2 || (mixtures > 0 && mixtures < MANY_MIXTURES)) {
      return null;
    }
    List<Summand> summands = Summand.of(parts, cell);
    if (summands == null) {
      return null;
    }
    Relation relation = comparison.relation();
    Term constant = Shapes.constantPart(comparison.term());
    Part best = Doubling.Outward.of(relation, summands, constant);
    SpreadSum spread = SpreadSum.of(summands, Enclosures.ofConstant(constant).rounded());
    if (spread != null) {
      best = new Race(new Doubling.Spread(relation, summands, spread), best);
    }
    ExactSum exact = ExactSum.of(summands, constant, cell.budget());
    return exact == null ? best : new Race(new Exactly(relation, exact), best);
  }

  /** Attempts at the exact sum, each allowed three times the products of the last. */
  private static final class Exactly extends Part {
    private static final int BYTES_PER_PRODUCT = 200;

    private final Relation relation;
    private final ExactSum sum;
    private long products = 10_000;

    Exactly(Relation relation, ExactSum sum) {
      this.relation = relation;
      this.sum = sum;
    }

    @Override
    protected boolean improve(Workspace workspace) {
      long most = workspace.budget().memory() / 4 / BYTES_PER_PRODUCT;
      products = workspace.exact() ? most : Math.min(products, most);
      SignChances chances = sum.within(products, workspace.budget());
      if (chances != null) {
        learn(chances.of(relation), chances.of(relation.negated()));
      }
      boolean more = chances == null && products < most;
      products *= 3;
      return more;
    }
  }
}
