package io.evenhand.frontend.audit;

import static io.evenhand.frontend.text.Phrases.quote;
import static java.util.Objects.requireNonNull;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.fit.PopulationFormat;
import io.evenhand.frontend.language.Atoms;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.model.Predictor;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Hazard;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.frontend.roles.ColumnCondition;
import io.evenhand.frontend.roles.Header;
import io.evenhand.frontend.roles.Roles.Role;
import io.evenhand.frontend.roles.StandIns;
import io.evenhand.frontend.roles.StandIns.Coding;
import io.evenhand.frontend.roles.StandIns.Drawn;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** A population's variables, seen as the columns of a table. */
final class People {
  /** Who has each of an attribute's values. Those for whom it is missing have none. */
  record Division(Attribute attribute, List<Formula> members, Formula known) {
    Formula among(List<String> values) {
      return Formula.any(
          values.stream().map(value -> members.get(attribute.values().indexOf(value))).toList());
    }
  }

  /** How many rounds of a {@code while} loop are unrolled. */
  private static final int DEPTH = 64;

  /** How many people show the scale of a column. */
  private static final int SAMPLE = 100;

  private final Program program;
  private final boolean fitted;
  private final Function<String, Meaning> meanings;
  private final Budget budget;

  /** The mistakes that reading the columns adds to the program's own. */
  private final List<Hazard> hazards = new ArrayList<>();

  People(Program program, boolean fitted, Budget budget) {
    this(program, fitted, name -> Meaning.PLAIN, budget);
  }

  private People(
      Program program, boolean fitted, Function<String, Meaning> meanings, Budget budget) {
    this.meanings = meanings;
    this.fitted = fitted;
    this.program = program;
    this.budget = budget;
    hazards.addAll(program.hazards());
  }

  /**
   * Every loop must end: a later round could add a category, and with it a group, or shift the
   * codes by which a model knows the others.
   */
  static People of(Subject population, Budget budget) {
    Program program = population.lower(DEPTH, budget);
    if (!program.unfinished().equals(Formula.FALSE)) {
      throw new InputException(
          program.source(),
          "a while loop may go on for more than "
              + DEPTH
              + " rounds, which an audit does not support; use for with a range");
    }
    if (program.values().isEmpty()) {
      throw new InputException(program.source(), "the population is empty: it sets no variable");
    }
    return new People(program, false, budget);
  }

  /** The same people, before any column is read, where a model says what the values mean. */
  People meaning(Function<String, Meaning> known) {
    return new People(program, fitted, known, budget);
  }

  /** Whether they were fitted to the audit's own table. */
  boolean isFitted() {
    return fitted;
  }

  Header header() {
    return new Header(program.source(), List.copyOf(program.values().keySet()));
  }

  List<Drawn> columns(List<String> names) {
    return names.stream().map(this::column).toList();
  }

  /** The columns as a model takes them. */
  List<Drawn> inputs(List<String> names) {
    return columns(names).stream().map(this::spelledOut).toList();
  }

  /**
   * A few numbers become text where the model knows them by their spelling, or refuses a fraction.
   */
  private Drawn spelledOut(Drawn column) {
    Coding coding = column.coding();
    Vocabulary known = meanings.apply(coding.name()).vocabulary();
    boolean asText = known.needsText() && known.clashingNumbers().isEmpty();
    SortedSet<Rational> atoms =
        coding.codes().isEmpty() && (asText || known.refusesFractions())
            ? Atoms.of(column.value(), program.draws())
            : null;
    if (atoms == null || (!asText && atoms.stream().allMatch(Rational::isInteger))) {
      return column;
    }
    atoms.removeIf(atom -> is(column.value(), atom).equals(column.missing()));
    Map<String, Rational> codes = new TreeMap<>();
    atoms.forEach(atom -> codes.put(DataColumn.showNumber(atom.doubleValue()), atom));
    if (codes.size() < atoms.size()) {
      return column;
    }
    Coding spelt = new Coding(coding.name(), codes, coding.gaps());
    return new Drawn(
        spelt,
        Term.choice(column.missing(), Term.of(spelt.blank()), column.value()),
        column.missing());
  }

  /**
   * A value is missing where its flag says so, or where it is a string such as "?" or "NA" that the
   * model does not know.
   */
  private Drawn column(String name) {
    ProgramValue value = read(name);
    Formula marked = Formula.FALSE;
    Map<String, Rational> codes = new TreeMap<>();
    for (Map.Entry<String, Rational> category : value.categories().entrySet()) {
      if (meanings.apply(name).isMissing(category.getKey())) {
        marked = marked.or(value.isCategory().and(is(value.term(), category.getValue())));
      } else {
        codes.put(category.getKey(), category.getValue());
      }
    }
    String flagName = PopulationFormat.missingFlag(name);
    Formula flagged =
        program.values().containsKey(flagName)
            ? is(read(flagName).term(), Rational.ZERO).not()
            : Formula.FALSE;
    Formula missing = marked.or(flagged);
    Coding coding = new Coding(name, codes, !missing.equals(Formula.FALSE));
    if (codes.isEmpty()) {
      return new Drawn(coding, value.term(), missing);
    }
    forbid(value.isCategory().not(), quote(name) + " is a number for some and a string for others");
    return new Drawn(coding, Term.choice(flagged, Term.of(coding.blank()), value.term()), missing);
  }

  private ProgramValue read(String name) {
    ProgramValue value = requireNonNull(program.values().get(name));
    forbid(value.unset(), quote(name) + " is not set for some people");
    return value;
  }

  private void forbid(Formula where, String reason) {
    if (!where.equals(Formula.FALSE)) {
      hazards.add(
          new Hazard(
              where.and(program.assumption()), new InputException(program.source(), reason)));
    }
  }

  private static Formula is(Term term, Rational value) {
    return term.compare(Relation.EQUAL, Term.of(value));
  }

  Division divide(Role role) {
    List<Drawn> columns = columns(role.columns());
    ColumnCondition condition = role.condition();
    if (condition != null) {
      StandIns slots = StandIns.ofPopulation(columns);
      ColumnCondition.Meaning meaning = condition.over(slots, budget);
      Rewriter filled = slots.filledWith(columns, budget);
      Formula holds = filled.rewrite(meaning.holds());
      Formula known = filled.rewrite(meaning.known());
      return new Division(
          new Attribute(program.source(), role, List.of("0", "1")),
          List.of(known.and(holds.not()), known.and(holds)),
          known);
    }
    Drawn column = columns.get(0);
    Map<String, Rational> codes = column.coding().codes();
    Formula known = column.missing().not();
    if (!codes.isEmpty()) {
      return new Division(
          Attribute.ofText(program.source(), role, List.copyOf(codes.keySet())),
          codes.values().stream().map(code -> is(column.value(), code)).toList(),
          known);
    }
    SortedSet<Rational> atoms = Atoms.of(column.value(), program.draws());
    if (atoms == null) {
      throw Attribute.tooMany(program.source(), role, "a range of numbers", " >= 40");
    }
    atoms.removeIf(atom -> is(column.value(), atom).equals(column.missing()));
    double[] numbers = atoms.stream().mapToDouble(Rational::doubleValue).toArray();
    return new Division(
        Attribute.ofNumbers(program.source(), role, numbers),
        atoms.stream().map(atom -> known.and(is(column.value(), atom))).toList(),
        known);
  }

  /** What the population itself marks: its groups, who is qualified and who deserves selection. */
  Fairness marks() {
    return program.fairness();
  }

  /** The population as a program that asks this of it. Call it after reading the columns. */
  Program asking(Fairness fairness) {
    return program.asking(List.copyOf(hazards), fairness, program.claims());
  }

  /** Some values of a column of numbers, from a fixed seed and whatever the program assumes. */
  DoubleStream sample(Drawn column) {
    if (!column.coding().codes().isEmpty()) {
      return DoubleStream.empty();
    }
    List<Node> parts = Node.postOrder(List.of(column.value(), column.missing()));
    List<Variable> draws =
        parts.stream().filter(Variable.class::isInstance).map(Variable.class::cast).toList();
    if (!program.draws().keySet().containsAll(draws)
        || parts.stream().anyMatch(part -> part instanceof Formula.Quantified)) {
      return DoubleStream.empty();
    }
    Predictor value =
        new Predictor(Decision.of(Formula.TRUE, column.value(), column.missing()), draws, budget);
    Random random = new Random(1);
    return DoubleStream.generate(
            () -> {
              budget.spend(0);
              return value
                  .predict(
                      draws.stream()
                          .mapToDouble(
                              draw ->
                                  requireNonNull(program.draws().get(draw))
                                      .quantile(random.nextDouble(1e-9, 1)))
                          .toArray())
                  .score();
            })
        .limit(SAMPLE);
  }
}
