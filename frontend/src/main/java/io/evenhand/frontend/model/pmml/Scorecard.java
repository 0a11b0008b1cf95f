package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;

/** A scorecard: each characteristic adds the points of its first attribute that applies. */
final class Scorecard {
  private Scorecard() {}

  static Prediction evaluate(Element model, FieldScope scope) {
    List<Value> points = new ArrayList<>();
    for (Element characteristic : model.one("Characteristics").all("Characteristic")) {
      points.add(points(characteristic, scope));
    }
    return Prediction.ofScore(
        ValueArithmetic.linear(points, i -> Rational.ONE, model.real("initialScore", 0)));
  }

  private static Value points(Element characteristic, FieldScope scope) {
    Knowledge knowledge = new Knowledge();
    List<Element> attributes = characteristic.all("Attribute");
    List<Formula> tests = new ArrayList<>();
    for (Element attribute : attributes) {
      Formula holds = PmmlPredicate.within(attribute, scope, knowledge).holds();
      Formula test = knowledge.simplify(holds);
      knowledge.assume(holds, test, false);
      tests.add(test);
    }
    Term points = Term.ZERO;
    Formula missing = Formula.TRUE;
    for (int i = attributes.size() - 1; i >= 0; i--) {
      Element complex = attributes.get(i).find("ComplexPartialScore");
      Value own =
          complex == null
              ? Value.of(attributes.get(i).number("partialScore"))
              : Expressions.derive(complex, scope).value();
      Formula test = tests.get(i);
      scope.workspace().spend(missing.childCount());
      points = Term.choice(test, own.term(), points);
      missing = test.and(own.unusable()).or(test.not().and(missing));
    }
    return Value.of(points, missing);
  }
}
