package io.evenhand.frontend.fit;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.fit.FittedPopulation.Draw;
import io.evenhand.frontend.fit.FittedPopulation.Form;
import io.evenhand.frontend.fit.FittedPopulation.Part;
import io.evenhand.frontend.fit.FittedPopulation.Share;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Group;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Piecewise;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a fitted population into terms over draws: the same ones that its text means. */
final class PopulationTerms {
  private final Map<Variable, Distribution> draws = new LinkedHashMap<>();

  /** One string has one code, in whichever column. */
  private final Map<String, Rational> codes = new HashMap<>();

  /** By column, its values in the order in which they were met. */
  private final Map<String, Map<String, Rational>> met = new HashMap<>();

  private final Set<String> texts = new HashSet<>();

  Program program(String source, FittedPopulation population) {
    Map<String, Term> columns = columns(population.root());
    Term missing = Term.of(number(population.missing()));
    for (String name : population.gappy()) {
      Formula absent = requireNonNull(columns.get(name)).compare(Relation.EQUAL, missing);
      columns.put(PopulationFormat.missingFlag(name), ProgramValue.truth(absent).term());
    }
    Map<String, ProgramValue> values = new LinkedHashMap<>();
    columns.forEach(
        (name, term) -> {
          Map<String, Rational> own = texts.contains(name) ? met.get(name) : null;
          values.put(
              name, own == null ? ProgramValue.number(term) : ProgramValue.category(term, own));
        });
    Term label = columns.get(population.label());
    Formula deserving = label == null ? null : label.compare(Relation.NOT_EQUAL, Term.ZERO);
    Fairness marks =
        new Fairness(groups(population.sensitive(), columns), false, null, Formula.TRUE, deserving);
    return new Program(
        source, draws, Formula.TRUE, Formula.FALSE, List.of(), marks, List.of(), values, Set.of());
  }

  private List<Group> groups(List<String> sensitive, Map<String, Term> columns) {
    List<Group> groups = List.of(new Group("", Formula.TRUE));
    for (String name : sensitive) {
      List<Map.Entry<String, Rational>> levels =
          new ArrayList<>(requireNonNull(met.get(name)).entrySet());
      if (!texts.contains(name)) {
        levels.sort(Map.Entry.comparingByValue());
      }
      List<Group> finer = new ArrayList<>();
      for (Group group : groups) {
        String start = (group.name().isEmpty() ? "" : group.name() + ", ") + name + " = ";
        for (Map.Entry<String, Rational> level : levels) {
          Formula has =
              requireNonNull(columns.get(name)).compare(Relation.EQUAL, Term.of(level.getValue()));
          finer.add(new Group(start + level.getKey(), group.members().and(has)));
        }
      }
      groups = List.copyOf(finer);
    }
    return groups;
  }

  private Map<String, Term> columns(Part part) {
    Map<String, Term> columns = new LinkedHashMap<>();
    Term last = Term.ZERO;
    for (Draw draw : part.draws()) {
      last = term(draw);
      if (draw.form() != Form.KINDS) {
        columns.put(draw.name(), last);
      }
    }
    List<Map<String, Term>> branches = part.branches().stream().map(this::columns).toList();
    for (int i = branches.size() - 1; i >= 0; i--) {
      Draw fork = part.draws().get(0);
      Formula taken =
          last.compare(Relation.EQUAL, Term.of(value(fork, fork.shares().get(i).low())));
      branches
          .get(i)
          .forEach(
              (name, then) ->
                  columns.merge(name, then, (later, own) -> Term.choice(taken, own, later)));
    }
    return columns;
  }

  private Term term(Draw draw) {
    List<Piecewise.Piece> pieces = new ArrayList<>();
    for (Share share : draw.shares()) {
      pieces.add(
          new Piecewise.Piece(
              value(draw, share.low()), value(draw, share.high()), number(share.mass())));
    }
    if (pieces.size() == 1 && draw.form() != Form.RANGES) {
      return Term.of(pieces.get(0).low());
    }
    Variable variable = Variable.of(draws.size(), draw.name());
    draws.put(variable, new Piecewise(pieces));
    return variable;
  }

  private Rational value(Draw draw, String value) {
    if (draw.form() == Form.CATEGORIES) {
      texts.add(draw.name());
    }
    Rational code =
        draw.form() == Form.CATEGORIES
            ? codes.computeIfAbsent(value, added -> Rational.of(codes.size()))
            : number(value);
    met.computeIfAbsent(draw.name(), name -> new LinkedHashMap<>()).put(value, code);
    return code;
  }

  private static Rational number(String text) {
    String[] parts = text.split("/", 2);
    Rational first = Rational.of(new BigDecimal(parts[0]));
    return parts.length == 1 ? first : first.dividedBy(number(parts[1]));
  }
}
