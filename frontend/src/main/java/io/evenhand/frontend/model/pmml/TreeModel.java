package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Tree;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A decision tree. Its lists of children with predicates become two-way branches. */
final class TreeModel {
  private final Element model;
  private final FieldScope scope;
  private final Knowledge knowledge = new Knowledge();
  private final List<Vertex> vertices = new ArrayList<>();

  /** A branch, or a leaf with the Node that answers there; null is no prediction. */
  private record Vertex(Formula test, int yes, int no, @Nullable Element node) {}

  /** A child, as the vertex that is taken if the test holds and no earlier one did. */
  private record Way(Formula test, int vertex) {}

  private TreeModel(Element model, FieldScope scope) {
    this.model = model;
    this.scope = scope;
  }

  static ModelAnswer evaluate(Element model, boolean classifies, FieldScope scope) {
    TreeModel builder = new TreeModel(model, scope);
    Element root = model.one("Node");
    Formula entered = PmmlPredicate.within(root, scope, builder.knowledge).holds();
    int top = builder.branch(entered, builder.descend(root), builder.leaf(null));
    Tree shape =
        new Tree(
            builder.vertices.stream().mapToInt(Vertex::yes).toArray(),
            builder.vertices.stream().mapToInt(Vertex::no).toArray(),
            top);
    return classifies ? builder.classify(shape) : builder.regress(shape);
  }

  private int leaf(@Nullable Element node) {
    boolean answers = node != null && (node.has("score") || node.find("ScoreDistribution") != null);
    vertices.add(new Vertex(Formula.TRUE, -1, -1, answers ? node : null));
    return vertices.size() - 1;
  }

  private int branch(Formula test, int yes, int no) {
    if (test instanceof Formula.Truth truth) {
      return truth.value() ? yes : no;
    }
    vertices.add(new Vertex(test, yes, no, null));
    return vertices.size() - 1;
  }

  private int descend(Element node) {
    if (node.find(Set.of("Regression", "DecisionTree")) != null) {
      throw node.unsupported("a model embedded in a node");
    }
    List<Element> children = node.all("Node");
    if (children.isEmpty()) {
      return leaf(node);
    }
    List<PmmlPredicate> conditions = new ArrayList<>();
    for (Element child : children) {
      conditions.add(PmmlPredicate.within(child, scope, knowledge));
    }
    String strategy = model.get("missingValueStrategy", "none");
    Formula unknown = strategy.equals("none") ? Formula.FALSE : firstIsUnknown(conditions);
    Formula stuck = knowledge.simplify(unknown);
    Element fallback = null;
    int escape = -1;
    if (!stuck.equals(Formula.FALSE)) {
      fallback = strategy.equals("defaultChild") ? defaultChild(node, children) : null;
      escape =
          switch (strategy) {
            case "defaultChild" -> fallback == null ? leaf(null) : descend(fallback);
            case "lastPrediction" -> leaf(node);
            case "nullPrediction" -> leaf(null);
            default -> throw model.unsupportedValue("missingValueStrategy");
          };
    }
    int start = knowledge.mark();
    knowledge.assume(unknown, stuck, false);
    List<Way> ways = new ArrayList<>();
    boolean covered = false;
    for (int i = 0; i < children.size() && !covered; i++) {
      Formula holds = conditions.get(i).holds();
      Formula test = knowledge.simplify(holds);
      if (!test.equals(Formula.FALSE)) {
        int mark = knowledge.mark();
        knowledge.assume(holds, test, true);
        ways.add(
            new Way(test, children.get(i).equals(fallback) ? escape : descend(children.get(i))));
        knowledge.rewind(mark);
        knowledge.assume(holds, test, false);
        covered = test.equals(Formula.TRUE);
      }
    }
    knowledge.rewind(start);
    if (!covered) {
      ways.add(new Way(Formula.TRUE, leaf(keepsLastPrediction() ? node : null)));
    }
    return join(ways, stuck, escape);
  }

  private boolean keepsLastPrediction() {
    return switch (model.get("noTrueChildStrategy", "returnNullPrediction")) {
      case "returnLastPrediction" -> true;
      case "returnNullPrediction" -> false;
      default -> throw model.unsupportedValue("noTrueChildStrategy");
    };
  }

  /** That a child's predicate is unknown before any holds. */
  private Formula firstIsUnknown(List<PmmlPredicate> conditions) {
    Set<Formula> unknowns = new LinkedHashSet<>();
    List<Formula> ways = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      Formula unknown = conditions.get(i).unknown();
      if (!unknown.equals(Formula.FALSE) && unknowns.add(unknown)) {
        scope.workspace().spend(i);
        ways.add(
            unknown.and(
                Formula.any(conditions.subList(0, i).stream().map(PmmlPredicate::holds).toList())
                    .not()));
      }
    }
    return Formula.any(ways);
  }

  /**
   * CatBoost leaves the attribute out of half its nodes, which end with a child for everyone else.
   */
  private @Nullable Element defaultChild(Element node, List<Element> children) {
    if (!node.has("defaultChild")) {
      Element last = children.get(children.size() - 1);
      if (last.find("True") == null) {
        return null;
      }
      scope
          .workspace()
          .assume(
              "Where a node names no defaultChild, a missing value is taken to go to its "
                  + "last child.");
      return last;
    }
    return children.stream()
        .filter(child -> node.get("defaultChild").equals(child.optional("id")))
        .findFirst()
        .orElseThrow(() -> node.fault("its defaultChild is none of its children"));
  }

  /** Chains the ways. Where the escape is one of them, it is merged in, so as to appear once. */
  private int join(List<Way> ways, Formula stuck, int escape) {
    int merged = ways.stream().map(Way::vertex).toList().indexOf(escape);
    int vertex = -1;
    for (int i = ways.size() - 1; i >= 0; i--) {
      Formula test = ways.get(i).test;
      test = i < merged ? test.and(stuck.not()) : i == merged ? test.or(stuck) : test;
      vertex = branch(test, ways.get(i).vertex, vertex);
    }
    return merged < 0 ? branch(stuck, escape, vertex) : vertex;
  }

  private Term term(Tree shape, Function<Element, Rational> atNode, Rational atNull) {
    return shape.term(
        vertex -> vertices.get(vertex).test,
        vertex -> {
          Element node = vertices.get(vertex).node;
          return Term.of(node == null ? atNull : atNode.apply(node));
        },
        scope.workspace());
  }

  private static Formula isOne(Term indicator) {
    return indicator.compare(Relation.GREATER, Term.of(Rational.HALF));
  }

  private Formula noPrediction(Tree shape) {
    return isOne(term(shape, node -> Rational.ZERO, Rational.ONE));
  }

  private ModelAnswer regress(Tree shape) {
    Term score = term(shape, node -> node.real("score"), Rational.ZERO);
    return new ModelAnswer(Prediction.ofScore(Value.of(score, noPrediction(shape))));
  }

  private ModelAnswer classify(Tree shape) {
    List<Element> nodes = vertices.stream().map(Vertex::node).filter(Objects::nonNull).toList();
    List<String> classes = new ArrayList<>(MiningSchema.classes(model, scope));
    Map<Element, Leaf> leaves = new HashMap<>();
    nodes.forEach(node -> leaves.put(node, Leaf.of(node, classes)));
    Links.checkClasses(classes.size());
    Function<Element, Leaf> at = node -> Objects.requireNonNull(leaves.get(node));
    Formula missing = noPrediction(shape);
    boolean shares = nodes.stream().noneMatch(node -> at.apply(node).shares.isEmpty());
    boolean pair = classes.size() == 2;
    Term[] votes = new Term[classes.size()];
    Value[] scores = new Value[shares ? classes.size() : 0];
    Formula[] wins = new Formula[classes.size()];
    for (int k = classes.size() - 1; k >= 0; k--) {
      int index = k;
      votes[k] =
          pair && k == 0 && missing.equals(Formula.FALSE)
              ? Term.ONE.minus(votes[1])
              : term(shape, n -> Rational.of(at.apply(n).label == index ? 1 : 0), Rational.ZERO);
      wins[k] =
          k > 0 ? isOne(votes[k]) : Formula.any(Arrays.asList(wins).subList(1, wins.length)).not();
      if (shares) {
        scores[k] =
            pair && k == 0 && nodes.stream().allMatch(node -> at.apply(node).addsUpToOne())
                ? Links.complement(scores[1])
                : Value.of(term(shape, n -> at.apply(n).share(index), Rational.ZERO), missing);
      }
    }
    Value label = Value.oneOf(List.of(wins), classes.stream().map(Value::of).toList());
    return new ModelAnswer(
        new Prediction(classes, label.unless(missing), List.of(scores), shares), List.of(votes));
  }

  /** A node's label, which need not be its likeliest class, and its probabilities by class. */
  private record Leaf(int label, Map<Integer, Rational> shares) {
    static Leaf of(Element node, List<String> classes) {
      List<Element> entries = node.all("ScoreDistribution");
      String key =
          entries.stream().allMatch(e -> e.has("probability")) ? "probability" : "recordCount";
      Map<Integer, Rational> shares = new LinkedHashMap<>();
      entries.forEach(entry -> shares.put(position(entry.get("value"), classes), entry.real(key)));
      Rational total = shares.values().stream().reduce(Rational.ZERO, Rational::plus);
      int label =
          node.has("score")
              ? position(node.get("score"), classes)
              : Collections.max(shares.entrySet(), Map.Entry.comparingByValue()).getKey();
      if (key.equals("recordCount") && !total.isZero()) {
        shares.replaceAll((index, count) -> count.dividedBy(total));
      }
      return new Leaf(label, shares);
    }

    private static int position(String name, List<String> classes) {
      int index =
          classes.contains(name) ? classes.indexOf(name) : new Categories(classes).indexOf(name);
      if (index < 0) {
        classes.add(name);
      }
      return index < 0 ? Links.checkClasses(classes.size()) - 1 : index;
    }

    Rational share(int index) {
      return shares.getOrDefault(index, Rational.ZERO);
    }

    /** Allows for probabilities that were rounded to doubles. */
    boolean addsUpToOne() {
      return Math.abs(share(0).plus(share(1)).doubleValue() - 1) < 1e-14;
    }
  }
}
