package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a model does to its inputs first: it treats missing, invalid and outlying values. */
final class MiningSchema {
  private MiningSchema() {}

  static List<Element> inputs(Element model) {
    return model.one("MiningSchema").all("MiningField").stream()
        .filter(field -> field.get("usageType", "active").equals("active"))
        .toList();
  }

  /** The DataField that the model predicts, if it names one. */
  static @Nullable Element target(Element model, FieldScope scope) {
    List<Element> targets =
        model.all("MiningSchema", "MiningField").stream()
            .filter(field -> Set.of("target", "predicted").contains(field.get("usageType", "")))
            .toList();
    if (targets.size() > 1) {
      throw model.unsupported("a model with several targets");
    }
    return targets.isEmpty() ? null : scope.run.dictionary.get(targets.get(0).get("name"));
  }

  /** The classes that the target declares, if any. */
  static List<String> classes(Element model, FieldScope scope) {
    Element target = target(model, scope);
    // RapidMiner adds a placeholder to every list of values.
    return target == null
        ? List.of()
        : values(target, "valid").stream().filter(name -> !name.equals("MISSING_VALUE")).toList();
  }

  static List<String> values(Element field, String property) {
    return field.all("Value").stream()
        .filter(value -> value.get("property", "valid").equals(property))
        .map(value -> value.get("value"))
        .toList();
  }

  /** Whether the field is an integer, and does anything about an invalid value. */
  static boolean refusesFractions(Element data, Element mining) {
    return data.get("dataType", "").equals("integer")
        && (!mining.get("invalidValueTreatment", "").equals("asIs")
            || mining.has("invalidValueReplacement"));
  }

  /** A column as the outermost model sees it. */
  static Field prepare(Value cells, Element mining, FieldScope scope) {
    Element data = scope.run.dictionary.get(mining.get("name"));
    if (data == null) {
      throw mining.fault(Phrases.quote(mining.get("name")) + " is not in the DataDictionary");
    }
    DataType type = DataType.of(data, DataType.DOUBLE);
    Field raw = new Field(cells, DataType.STRING);
    Field field =
        raw.with(cells.unless(raw.among(values(data, "missing"), true).formula())).as(type);
    List<String> valid = values(data, "valid");
    if (mining.get("optype", data.get("optype", "")).equals("ordinal")) {
      field = new Field(field.value(), type, valid);
    }
    String treatment = mining.get("invalidValueTreatment", "returnInvalid");
    List<Element> intervals =
        mining.get("optype", data.get("optype", "")).equals("continuous")
            ? data.all("Interval")
            : List.of();
    if (intervals.isEmpty()) {
      field.categories(valid).check(field.value(), fate(treatment), scope.workspace());
    } else if (treatment.equals("returnInvalid")) {
      scope
          .workspace()
          .assume(
              "The model gives no answer for a number outside the range that its file declares.");
    }
    Formula invalid = field.among(values(data, "invalid"), true).formula();
    if (!valid.isEmpty() || !intervals.isEmpty()) {
      Formula allowed = Formula.any(intervals.stream().map(field::within).toList());
      invalid =
          invalid.or(
              intervals.isEmpty()
                  ? field.among(valid, false).formula()
                  : field.among(valid, false).formula().and(allowed.not()));
    }
    if (refusesFractions(data, mining)) {
      invalid =
          invalid.or(fractional(mining.get("name"), field.value(), treatment, scope.workspace()));
    }
    return treat(treatInvalid(field, invalid, treatment, mining, scope), mining, scope);
  }

  private static Formula fractional(
      String name, Value cells, String treatment, ModelWorkspace workspace) {
    Formula fractional = cells.fractional();
    if (!fractional.equals(Formula.FALSE)) {
      workspace.assume(
          "The field %s is an integer, so a fraction is invalid; such values %s."
              .formatted(Phrases.quote(name), fate(treatment)));
    }
    return fractional;
  }

  private static String fate(String treatment) {
    return switch (treatment) {
      case "returnInvalid" -> "get no answer";
      case "asMissing" -> "count as missing";
      case "asValue" -> "are replaced";
      default -> "match none of its categories";
    };
  }

  private static Field treatInvalid(
      Field field, Formula invalid, String treatment, Element mining, FieldScope scope) {
    String replacement = mining.optional("invalidValueReplacement");
    if (replacement != null && (treatment.equals("asValue") || treatment.equals("asIs"))) {
      return field.with(
          Value.select(invalid, field.type().constant(replacement, mining), field.value()));
    }
    return switch (treatment) {
      case "asIs" -> field;
      case "asMissing" -> field.with(field.value().unless(invalid));
      case "returnInvalid" -> {
        scope.run.invalid.add(invalid);
        yield field;
      }
      default -> throw mining.unsupportedValue("invalidValueTreatment");
    };
  }

  /** A field as a model within another sees it. */
  static Field inherit(Element mining, FieldScope outer) {
    Field field = outer.field(mining, "name");
    String treatment = mining.get("invalidValueTreatment", "");
    boolean replaces = treatment.equals("asMissing") || mining.has("invalidValueReplacement");
    return replaces && outer.run.dictionary.containsKey(mining.get("name"))
        ? prepare(field.value(), mining, outer)
        : treat(field, mining, outer);
  }

  private static Field treat(Field field, Element mining, FieldScope scope) {
    Field inRange = treatOutliers(field, mining);
    if (mining.get("missingValueTreatment", "").equals("returnInvalid")) {
      scope.run.invalid.add(inRange.value().missing());
    }
    return inRange.orLiteral(mining, "missingValueReplacement");
  }

  private static Field treatOutliers(Field field, Element mining) {
    if (mining.get("outliers", "asIs").equals("asIs")) {
      return field;
    }
    Value value = field.value();
    double low = field.type().number(mining.get("lowValue", "-inf"), mining);
    double high = field.type().number(mining.get("highValue", "inf"), mining);
    return field.with(Expressions.withinLimits(value, low, high, mining));
  }
}
