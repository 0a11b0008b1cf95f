package io.evenhand.volume.tuned;

import static io.evenhand.volume.tuned.Model.less;
import static io.evenhand.volume.tuned.Model.n;
import static io.evenhand.volume.tuned.Model.q;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.volume.draw.Exponential;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Laplace;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Piecewise.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded random models and formulas. Numbers are short decimals, so that ties do happen. */
final class RandomProgram {
  final Model model = new Model();
  private final Random random;
  private boolean sloped;
  private final List<Term> inputs = new ArrayList<>();

  RandomProgram(long seed) {
    random = new Random(seed * 7919 + 13);
  }

  private double number() {
    return (random.nextInt(41) - 20) / 10.0;
  }

  RandomProgram withCategories(int count, int values) {
    for (int i = 0; i < count; i++) {
      inputs.add(model.categorical(random.ints(values, 1, 7).map(w -> w * w * w).toArray()));
    }
    return this;
  }

  RandomProgram withGaussians(int count) {
    for (int i = 0; i < count; i++) {
      inputs.add(model.draw(new Gaussian(q(0.5 + random.nextInt(4)))).plus(n(number())));
    }
    return this;
  }

  RandomProgram withAnything(int count) {
    for (int i = 0; i < count; i++) {
      switch (random.nextInt(7)) {
        case 0 -> withGaussians(1);
        case 1 -> withCategories(1, 3);
        case 2 -> inputs.add(model.draw(new Laplace(q(0.7))));
        case 3 -> inputs.add(model.draw(new Exponential(q(1.3))));
        case 4 -> inputs.add(model.uniform().times(q(3)));
        case 5 ->
            inputs.add(Term.choice(less(model.uniform(), n(0.3)), model.normal(), model.uniform()));
        default ->
            inputs.add(
                model.draw(
                    new Piecewise(
                        List.of(
                            new Piece(q(-1), q(0.5), q(2)),
                            Piece.atom(q(0.5), q(1)),
                            new Piece(q(1), q(2), q(3))))));
      }
    }
    return this;
  }

  private Term input() {
    return inputs.get(random.nextInt(inputs.size()));
  }

  private Term linear(List<Term> terms) {
    Term sum = n(number());
    for (Term term : terms) {
      sum = sum.plus(term.times(q(number())));
    }
    return sum;
  }

  Formula compare(Term term) {
    Relation[] relations = Relation.values();
    Relation relation = relations[random.nextInt(relations.length)];
    boolean equation = relation.holds(1) == relation.holds(-1);
    return term.compare(equation && random.nextInt(4) > 0 ? Relation.LESS : relation, n(number()));
  }

  /** One test of one input, or now and then of a set of its values. */
  Formula test() {
    Term input = input();
    Formula low = less(input, n(random.nextInt(4) + 0.5));
    return random.nextInt(4) > 0 ? low : low.not().or(input.compare(Relation.EQUAL, Term.ZERO));
  }

  /** With some leaves that are linear in two inputs. */
  Term slopedForest(int trees, int depth) {
    sloped = true;
    return forest(trees, depth);
  }

  Term forest(int trees, int depth) {
    Term sum = Term.ZERO;
    for (int i = 0; i < trees; i++) {
      sum = sum.plus(tree(depth));
    }
    return sum;
  }

  private Term tree(int depth) {
    if (depth > 0) {
      return Term.choice(test(), tree(depth - 1), tree(depth - 1));
    }
    return sloped && random.nextBoolean() ? linear(List.of(input(), input())) : n(number());
  }

  Term network(int... widths) {
    List<Term> layer = inputs;
    for (int width : widths) {
      List<Term> next = new ArrayList<>();
      for (int i = 0; i < width; i++) {
        next.add(linear(layer).max(Term.ZERO));
      }
      layer = next;
    }
    return linear(layer);
  }

  Term sum(boolean curved) {
    List<Term> terms = new ArrayList<>();
    for (Term input : inputs) {
      terms.add(curved && random.nextBoolean() ? input.pow(2) : input);
    }
    return linear(terms);
  }

  Formula formula(int depth, boolean curved) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 3 -> formula(depth - 1, curved).and(formula(depth - 1, curved));
      case 4 -> formula(depth - 1, curved).or(formula(depth - 1, curved));
      default -> compare(term(depth, curved));
    };
  }

  private Term term(int depth, boolean curved) {
    if (depth == 0) {
      return random.nextBoolean() ? input() : linear(List.of(input(), input()));
    }
    Term a = term(depth - 1, curved);
    Term b = term(depth - 1, curved);
    return switch (random.nextInt(curved ? 11 : 5)) {
      case 0 -> a.max(b);
      case 1 -> a.min(n(number())).plus(b);
      case 2 -> a.abs().minus(b);
      case 3 -> Term.choice(formula(depth - 1, curved), a, b);
      case 4 -> linear(List.of(a, b));
      case 5 -> a.times(b);
      case 6 -> a.pow(3).plus(b);
      case 7 -> a.dividedBy(b.pow(2).plus(n(0.37)));
      case 8 ->
          a.apply(List.of(Smooth.TANH, Smooth.SIGMOID, Smooth.ERF).get(random.nextInt(3))).plus(b);
      case 9 ->
          a.abs().plus(n(0.13)).apply(random.nextBoolean() ? Smooth.LOG : Smooth.SQRT).minus(b);
      default -> a.times(q(0.3)).apply(Smooth.EXP).minus(b);
    };
  }
}
