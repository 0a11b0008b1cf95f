package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Split;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;

/** A predicate in PMML's logic of three values: it holds, is unknown, or else is false. */
record PmmlPredicate(Formula holds, Formula unknown) {
  private static final Set<String> KINDS =
      Set.of("True", "False", "SimplePredicate", "SimpleSetPredicate", "CompoundPredicate");

  /** The predicate within a node, segment or attribute. */
  static PmmlPredicate within(Element holder, FieldScope scope, Knowledge knowledge) {
    return of(holder.one(KINDS, "predicate"), scope, knowledge);
  }

  private static PmmlPredicate of(Element predicate, FieldScope scope, Knowledge knowledge) {
    scope.workspace().spend(16);
    if (predicate.name().equals("True") || predicate.name().equals("False")) {
      return new PmmlPredicate(Formula.of(predicate.name().equals("True")), Formula.FALSE);
    }
    if (predicate.name().equals("CompoundPredicate")) {
      return scope.run.nested(predicate, () -> compound(predicate, scope, knowledge));
    }
    Field field = scope.field(predicate, "field");
    Formula missing =
        knowledge.register(field.value().among(new Categories(List.of()), true, true));
    boolean set = predicate.name().equals("SimpleSetPredicate");
    String key = set ? "booleanOperator" : "operator";
    String operator = predicate.get(key);
    Relation relation = Field.relation(operator);
    Split split;
    if (set && (operator.equals("isIn") || operator.equals("isNotIn"))) {
      split = field.among(predicate.one("Array").items(), operator.equals("isIn"));
    } else if (relation != null) {
      split = field.compare(relation, predicate.get("value"), predicate);
    } else if (operator.equals("isMissing") || operator.equals("isNotMissing")) {
      return new PmmlPredicate(
          operator.equals("isMissing") ? missing : missing.not(), Formula.FALSE);
    } else {
      throw predicate.unsupportedValue(key);
    }
    return new PmmlPredicate(knowledge.register(split), missing);
  }

  private static PmmlPredicate compound(Element predicate, FieldScope scope, Knowledge knowledge) {
    BinaryOperator<PmmlPredicate> join =
        switch (predicate.get("booleanOperator")) {
          case "and" -> (a, b) -> a.not().or(b.not()).not();
          case "or" -> PmmlPredicate::or;
          case "xor" -> PmmlPredicate::xor;
          case "surrogate" ->
              (a, b) ->
                  new PmmlPredicate(a.holds.or(a.unknown.and(b.holds)), a.unknown.and(b.unknown));
          default -> throw predicate.unsupportedValue("booleanOperator");
        };
    List<PmmlPredicate> parts = new ArrayList<>();
    for (Element part : predicate.children()) {
      if (!KINDS.contains(part.name())) {
        throw part.fault("this is not a predicate");
      }
      parts.add(of(part, scope, knowledge));
    }
    scope.workspace().spend((long) parts.size() * parts.size());
    PmmlPredicate joined =
        parts.stream().reduce(join).orElseThrow(() -> predicate.fault("it has no predicates"));
    return predicate.get("booleanOperator").equals("and")
        ? new PmmlPredicate(
            Formula.all(parts.stream().map(PmmlPredicate::holds).toList()), joined.unknown)
        : joined;
  }

  private PmmlPredicate not() {
    return new PmmlPredicate(holds.not().and(unknown.not()), unknown);
  }

  private PmmlPredicate or(PmmlPredicate other) {
    Formula either = holds.or(other.holds);
    return new PmmlPredicate(
        either,
        unknown.equals(other.unknown) ? unknown : unknown.or(other.unknown).and(either.not()));
  }

  private PmmlPredicate xor(PmmlPredicate other) {
    Formula either = unknown.or(other.unknown);
    return new PmmlPredicate(holds.iff(other.holds).not().and(either.not()), either);
  }
}
