package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A NaiveBayesModel. Each class's score is the logarithm of its likelihood, a sum over the inputs.
 */
final class NaiveBayes {
  /** Stands for the logarithm of zero, where the threshold allows that. No double is so small. */
  private static final double NEVER = -1e6;

  private final FieldScope scope;
  private final double threshold;
  private final List<String> classes;
  private final Categories positions;
  private final List<List<Value>> parts;

  /** For each class, where a count of zero rules it out. */
  private final List<List<Formula>> ruledOut;

  private NaiveBayes(Element model, FieldScope scope) {
    this.scope = scope;
    threshold = model.number("threshold");
    if (!(threshold >= 0 && threshold <= 1)) {
      throw model.unsupportedValue("threshold");
    }
    List<Element> priors = model.one("BayesOutput").all("TargetValueCounts", "TargetValueCount");
    Links.checkClasses(priors.size());
    classes = priors.stream().map(prior -> prior.get("value")).toList();
    positions = new Categories(classes);
    parts =
        priors.stream()
            .<List<Value>>map(prior -> new ArrayList<>(List.of(log(count(prior)))))
            .toList();
    ruledOut =
        priors.stream()
            .<List<Formula>>map(prior -> new ArrayList<>(List.of(Formula.of(count(prior) == 0))))
            .toList();
  }

  static Prediction evaluate(Element model, FieldScope scope) {
    NaiveBayes bayes = new NaiveBayes(model, scope);
    Element inputs = model.one("BayesInputs");
    inputs.all("BayesInput").forEach(bayes::add);
    // Before version 4.2 had continuous inputs, R wrote them as extensions.
    inputs.all("Extension").forEach(extension -> extension.all("BayesInput").forEach(bayes::add));
    List<Value> scores = bayes.parts.stream().map(ValueArithmetic::sum).toList();
    Value label = Links.largest(scores, i -> Value.of(bayes.classes.get(i)), scope.workspace());
    return new Prediction(bayes.classes, label, Links.softmax(scores), true)
        .unless(Formula.all(bayes.ruledOut.stream().map(Formula::any).toList()));
  }

  private static Value log(double number) {
    return Value.of(number == 0 ? NEVER : StrictMath.log(number));
  }

  private static double count(Element entry) {
    double count = entry.number("count");
    if (!(count >= 0 && Double.isFinite(count))) {
      throw entry.unsupportedValue("count");
    }
    return count;
  }

  private int position(Element entry) {
    int position = positions.indexOf(entry.get("value"));
    if (position < 0) {
      throw entry.fault("its class is not in the BayesOutput");
    }
    return position;
  }

  /** A missing value says nothing of the class. */
  private void add(Element input) {
    Element bins = input.find("DerivedField");
    Field field = scope.field(input, "fieldName");
    for (Element stat : input.all("TargetValueStats", "TargetValueStat")) {
      parts.get(position(stat)).add(density(stat, field.value()).orElse(Value.of(0)));
    }
    if (input.find("PairCounts") != null) {
      Field binned = bins == null ? field : Expressions.derive(bins, scope);
      addCounts(
          input.all("PairCounts"), binned.with(binned.value().unless(field.value().missing())));
    }
  }

  /** A density counts as at least the threshold. */
  private Value density(Element stat, Value x) {
    Element normal = stat.find("GaussianDistribution");
    if (normal == null) {
      throw stat.unsupported("a distribution that is not Gaussian");
    }
    Rational variance = normal.real("variance");
    if (variance.signum() <= 0) {
      throw normal.unsupportedValue("variance");
    }
    Term peak =
        Term.of(
            RuntimeNumbers.weight(-0.5 * StrictMath.log(2 * Math.PI * normal.number("variance"))));
    Value log =
        ValueArithmetic.map(
            x,
            at ->
                peak.minus(
                    at.minus(Term.of(normal.real("mean")))
                        .pow(2)
                        .times(variance.reciprocal().times(Rational.HALF))));
    return threshold == 0 ? log : ValueArithmetic.max(log, log(threshold));
  }

  /** A count of zero, listed or not, gives the threshold. A value without counts says nothing. */
  private void addCounts(List<Element> pairs, Field field) {
    scope.workspace().spend(200L * pairs.size() * classes.size());
    double[][] counts = new double[classes.size()][pairs.size()];
    for (int i = 0; i < pairs.size(); i++) {
      for (Element entry : pairs.get(i).all("TargetValueCounts", "TargetValueCount")) {
        counts[position(entry)][i] = count(entry);
      }
    }
    Categories values = field.categories(pairs.stream().map(pair -> pair.get("value")).toList());
    for (int k = 0; k < classes.size(); k++) {
      double[] own = counts[k];
      double total = Arrays.stream(own).sum();
      Value part =
          values
              .translate(
                  field.value(),
                  i -> i < 0 ? Value.of(0) : log(own[i] == 0 ? threshold : own[i] / total))
              .orElse(Value.of(0));
      parts.get(k).add(part);
      ruledOut.get(k).add(part.is(Relation.EQUAL, NEVER));
    }
  }
}
