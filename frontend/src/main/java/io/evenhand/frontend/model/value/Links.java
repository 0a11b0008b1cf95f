package io.evenhand.frontend.model.value;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The functions that turn raw scores into probabilities and labels, and the way back. They keep the
 * order of scores, so a comparison of probabilities is one of raw scores, which an engine bounds
 * far more tightly.
 */
public final class Links {
  /** A label compares every pair of classes. */
  private static final int MOST_CLASSES = 256;

  private static final int DEEPEST = 8;

  private Links() {}

  /** Compares two terms, first undoing what both sides have been put through. */
  public static Formula compare(Term a, Relation relation, Term b) {
    return simplest(a.minus(b)).compare(relation, Term.ZERO);
  }

  private static Term simplest(Term term) {
    Term difference = term;
    for (int round = 0; round < DEEPEST; round++) {
      Term simpler = sameSign(difference);
      if (simpler == null) {
        break;
      }
      difference = simpler;
    }
    return difference;
  }

  /** A simpler term of the same sign, or null. */
  private static @Nullable Term sameSign(Term term) {
    if (term.addendCount() == 2
        && term.offset().isZero()
        && term.coefficient(0).equals(term.coefficient(1).negate())
        && term.addend(0) instanceof Term.Call first
        && term.addend(1) instanceof Term.Call second
        && first.function() == second.function()) {
      Term inner = first.argument().minus(second.argument());
      return term.coefficient(0).signum() > 0 ? inner : inner.negate();
    }
    Term divisor = term.addendCount() == 0 ? null : divisorOf(term.addend(0));
    if (divisor == null
        || !IntStream.range(1, term.addendCount())
            .allMatch(i -> divisor.equals(divisorOf(term.addend(i))))
        || !EvidentSigns.isNonNegative(divisor)) {
      return null;
    }
    Sum.Builder cleared = new Sum.Builder().add(term.offset(), divisor);
    for (int i = 0; i < term.addendCount(); i++) {
      cleared.add(term.coefficient(i), term.addend(i).times(divisor));
    }
    return cleared.build();
  }

  private static @Nullable Term divisorOf(Term addend) {
    if (addend instanceof Product product) {
      for (int i = 0; i < product.childCount(); i++) {
        if (product.exponent(i) == -1) {
          return product.child(i);
        }
      }
    }
    return null;
  }

  /** Whether the term's form shows that it lies strictly between 0 and 1, as a sigmoid does. */
  public static boolean isProbability(Term term) {
    if (!term.has(Node.Feature.SMOOTH) || !EvidentSigns.isPositive(term)) {
      return false;
    }
    return EvidentSigns.isPositive(simplest(Term.ONE.minus(term)));
  }

  public static Value sigmoid(Value score) {
    return ValueArithmetic.apply(Smooth.SIGMOID, score);
  }

  /** One minus a probability. */
  public static Value complement(Value probability) {
    return ValueArithmetic.map(probability, Term.ONE::minus);
  }

  /** The sigmoid of each score. Opposite scores give terms that add up to 1. */
  public static List<Value> sigmoids(List<Value> scores) {
    if (scores.size() == 2
        && scores.get(0).term().equals(scores.get(1).term().negate())
        && scores.get(0).unusable().equals(scores.get(1).unusable())) {
      Value second = sigmoid(scores.get(1));
      return List.of(complement(second), second);
    }
    return scores.stream().map(Links::sigmoid).toList();
  }

  public static List<Value> softmax(List<Value> scores) {
    checkClasses(scores.size());
    if (scores.size() == 2) {
      Value second = sigmoid(ValueArithmetic.DOUBLE.minus(scores.get(1), scores.get(0)));
      return List.of(complement(second), second);
    }
    return shares(scores.stream().map(score -> ValueArithmetic.apply(Smooth.EXP, score)).toList());
  }

  /** Each value divided by the sum of all. */
  public static List<Value> shares(List<Value> values) {
    Value total = ValueArithmetic.sum(values);
    return values.stream().map(value -> ValueArithmetic.DOUBLE.divide(value, total)).toList();
  }

  /** A softmax probability as 1 ÷ Σ exp(other − own), which cannot overflow; else the term. */
  public static Term steady(Term probability) {
    if (!(probability instanceof Product product) || product.childCount() != 2) {
      return probability;
    }
    int top = product.exponent(0) == 1 ? 0 : 1;
    Term total = product.child(1 - top);
    Term own = exponentOf(product.child(top));
    if (own == null || product.exponent(top) != 1 || product.exponent(1 - top) != -1) {
      return probability;
    }
    Sum.Builder scaled = new Sum.Builder().add(total.offset(), own.negate().apply(Smooth.EXP));
    for (int i = 0; i < total.addendCount(); i++) {
      Term other = exponentOf(total.addend(i));
      if (other == null) {
        return probability;
      }
      scaled.add(total.coefficient(i), other.minus(own).apply(Smooth.EXP));
    }
    return Term.ONE.dividedBy(scaled.build());
  }

  /** The exponential. That of a score less the logarithm of a sum of exponentials is a softmax. */
  public static Term exp(Term term) {
    for (int i = 0; i < term.addendCount(); i++) {
      if (term.coefficient(i).equals(Rational.MINUS_ONE)
          && term.addend(i) instanceof Term.Call log
          && log.function() == Smooth.LOG
          && EvidentSigns.isPositive(log.argument())) {
        Term score = term.plus(log);
        Term own = score.apply(Smooth.EXP);
        Term other = exponentOf(log.argument().minus(own));
        return other != null
            ? score.minus(other).apply(Smooth.SIGMOID)
            : own.dividedBy(log.argument());
      }
    }
    return term.apply(Smooth.EXP);
  }

  private static @Nullable Term exponentOf(Term term) {
    return term instanceof Term.Call call && call.function() == Smooth.EXP ? call.argument() : null;
  }

  /** Refuses a number of classes that is absurd or too large. */
  public static int checkClasses(int count) {
    if (count < 1 || count > MOST_CLASSES) {
      throw ModelFault.unsupported("a model with " + count + " classes");
    }
    return count;
  }

  /** The label that the most votes name, and the first among equals. */
  public static Value elect(
      List<List<Formula>> votes, IntFunction<Value> label, ModelWorkspace workspace) {
    if (votes.size() == 2
        && votes.get(1).size() == 1
        && votes.get(0).equals(List.of(votes.get(1).get(0).not()))) {
      return Value.select(votes.get(1).get(0), label.apply(1), label.apply(0));
    }
    List<Value> counts =
        votes.stream()
            .map(own -> ValueArithmetic.sum(own.stream().map(Value::indicator).toList()))
            .toList();
    return largest(counts, label, workspace);
  }

  /** The label of the largest score, and of the first among equals. */
  public static Value largest(
      List<Value> scores, IntFunction<Value> label, ModelWorkspace workspace) {
    checkClasses(scores.size());
    List<List<Formula>> wins = new ArrayList<>();
    List<Value> labels = new ArrayList<>();
    for (int i = 0; i < scores.size(); i++) {
      Term own = scores.get(i).term();
      workspace.spend((long) i * own.addendCount());
      wins.add(new ArrayList<>());
      labels.add(label.apply(i));
      for (int j = 0; j < i; j++) {
        Formula beats = compare(own, Relation.GREATER, scores.get(j).term());
        wins.get(i).add(beats);
        wins.get(j).add(beats.not());
      }
    }
    return Value.oneOf(wins.stream().map(Formula::all).toList(), labels)
        .unless(ValueArithmetic.unusable(scores));
  }
}
