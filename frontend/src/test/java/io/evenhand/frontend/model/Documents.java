package io.evenhand.frontend.model;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes small PMML files over a number x, a category job and a class y. */
final class Documents {
  static final String TRUE = "<True/>";

  static final String FIELDS =
      """
      <DataField name="x" optype="continuous" dataType="double"/>
      <DataField name="job" optype="categorical" dataType="string"/>
      <DataField name="y" optype="categorical" dataType="string"><Value value="0"/><Value value="1"/></DataField>
      """;

  private Documents() {}

  static String document(String model) {
    return "<?xml version='1.0'?>\n<PMML xmlns='http://www.dmg.org/PMML-4_4' version='4.4'><Header/>\n<DataDictionary>"
        + FIELDS
        + "</DataDictionary>\n"
        + model
        + "</PMML>";
  }

  /** A model element, which is opened as {@code "TreeModel a='b'"} and reads the listed fields. */
  static String model(String opening, boolean classifies, String fields, String body) {
    return "<%s functionName='%s'><MiningSchema>%s%s</MiningSchema>\n%s</%s>"
        .formatted(
            opening,
            classifies ? "classification" : "regression",
            Arrays.stream(fields.split(" ", -1))
                .map(name -> "<MiningField name='" + name + "'/>")
                .collect(Collectors.joining()),
            classifies ? "<MiningField name='y' usageType='target'/>" : "",
            body,
            opening.split(" ", -1)[0]);
  }

  /** A predicate, written as {@code "x lessThan 1"}. */
  static String test(String comparison) {
    String[] words = comparison.split(" ", -1);
    return "<SimplePredicate field='%s' operator='%s'%s/>"
        .formatted(words[0], words[1], words.length > 2 ? " value='" + words[2] + "'" : "");
  }

  /** A node, whose id is its score. */
  static String node(Object score, String predicate, String... children) {
    return "<Node id='%s' score='%s'>%s%s</Node>\n"
        .formatted(score, score, predicate, String.join("", children));
  }

  /** A tree that gives one score where x is below a level, and another elsewhere. */
  static String stump(boolean classifies, double level, Object below, Object above) {
    return model(
        "TreeModel",
        classifies,
        "x",
        node(
            below,
            TRUE,
            node(below, test("x lessThan " + level)),
            node(above, test("x greaterOrEqual " + level))));
  }

  /** A regression that gives the value of one field. */
  static String regression(String fields, String before, String field) {
    return model(
        "RegressionModel",
        false,
        fields,
        before
            + "<RegressionTable intercept='0'><NumericPredictor name='"
            + field
            + "' coefficient='1'/></RegressionTable>");
  }

  /** Segments that always apply, whose weights are 1, 2, 3 and so on. */
  static String segments(String method, String... models) {
    StringBuilder text = new StringBuilder("<Segmentation multipleModelMethod='" + method + "'>");
    for (int i = 0; i < models.length; i++) {
      text.append("<Segment weight='%s'>%s%s</Segment>".formatted(i + 1, TRUE, models[i]));
    }
    return text + "</Segmentation>";
  }
}
