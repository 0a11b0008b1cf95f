package io.evenhand.bench;

import io.evenhand.qe.QuantifierElimination;
import io.evenhand.qe.RealSolver;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.solver.smtlib.SmtLib;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Quantifier elimination by the linear method and by cylindrical ones, and solving, with each
 * answer checked.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class QeBenchmark {
  /** A box lies in a half-space exactly when its farthest corner does. */
  @State(Scope.Benchmark)
  public static class BoxInHalfSpace {
    @Param({"4", "16"})
    public int dimensions;

    Formula problem = Formula.TRUE;

    @Setup
    public void build() {
      List<Variable> point = new ArrayList<>();
      Formula proper = Formula.TRUE;
      Formula inside = Formula.TRUE;
      Term score = Term.ZERO;
      Term highest = Term.ZERO;
      for (int i = 1; i <= dimensions; i++) {
        Variable x = Variable.of(i, "x");
        Variable low = Variable.of(i, "low");
        Variable high = Variable.of(i, "high");
        Term weight = Term.of(i % 2 == 0 ? i : -i);
        point.add(x);
        proper = proper.and(atMost(low, high));
        inside = inside.and(atMost(low, x)).and(atMost(x, high));
        score = score.plus(weight.times(x));
        highest = highest.plus(weight.times(i % 2 == 0 ? high : low));
      }
      Formula contained = inside.implies(atMost(score, Term.ONE));
      for (Variable x : point) {
        contained = Formula.forall(x, contained);
      }
      problem = proper.and(contained);
      check(problem, proper.and(atMost(highest, Term.ONE)));
    }
  }

  /**
   * When {@code xⁿ + px + q} is positive everywhere, for an even n that substitution cannot take.
   */
  @State(Scope.Benchmark)
  public static class PositiveTrinomial {
    @Param({"4", "12"})
    public int degree;

    Formula problem = Formula.TRUE;

    @Setup
    public void build() {
      problem = read("(forall ((x Real)) (> (+ (^ x n) (* p x) q) 0))");
      check(problem, read("(> (^ (/ q (- n 1)) (- n 1)) (^ (/ p n) n))"));
    }

    private Formula read(String term) {
      String names = "(declare-const p Real) (declare-const q Real) (define-const n Real ";
      return SmtLib.read(names + degree + ") (assert " + term + ")", Budget.unlimited());
    }
  }

  /** In a ball, a product of the coordinates is greatest where they are all equal. */
  @State(Scope.Benchmark)
  public static class ProductInBall {
    @Param({"3", "5"})
    public int factors;

    Formula problem = Formula.TRUE;

    @Setup
    public void build() {
      Term length = Term.ZERO;
      Term product = Term.ONE;
      for (int i = 0; i < factors; i++) {
        length = length.plus(Variable.of(i, "x").pow(2));
        product = product.times(Variable.of(i, "x"));
      }
      problem = atMost(length, Term.of(factors)).and(product.compare(Relation.GREATER, Term.ONE));
      if (new RealSolver().solve(problem, Budget.unlimited()).isPresent()) {
        throw new IllegalStateException("a solution of " + problem);
      }
    }
  }

  @Benchmark
  public boolean solving(ProductInBall state) {
    return new RealSolver().solve(state.problem, Budget.unlimited()).isPresent();
  }

  @Benchmark
  public Formula linear(BoxInHalfSpace state) {
    return QuantifierElimination.eliminate(state.problem, Budget.unlimited());
  }

  @Benchmark
  public Formula decomposition(PositiveTrinomial state) {
    return QuantifierElimination.eliminate(state.problem, Budget.unlimited());
  }

  private static Formula atMost(Term left, Term right) {
    return left.compare(Relation.AT_MOST, right);
  }

  private static void check(Formula problem, Formula expected) {
    Formula answer = QuantifierElimination.eliminate(problem, Budget.unlimited());
    if (QuantifierElimination.isSatisfiable(answer.iff(expected).not(), Budget.unlimited())) {
      throw new IllegalStateException("a wrong answer: " + answer);
    }
  }
}
