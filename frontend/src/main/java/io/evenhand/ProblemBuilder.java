package io.evenhand;

import io.evenhand.api.Cdf;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Group;
import io.evenhand.frontend.program.Postcondition;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Question;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.number.Interval;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a problem from {@link Term}s and {@link Formula}s over independent draws. A {@code double}
 * stands for the decimal that it prints as. Every term must be defined with probability 1: unlike a
 * parsed program, a built one is not checked for division by zero and the like. A builder is for
 * one thread, and throws {@link IllegalArgumentException} for what makes no sense.
 */
public final class ProblemBuilder {
  private final String name;
  private final Map<Variable, Distribution> draws = new LinkedHashMap<>();

  /** By identity, since another builder's draws have the same names. */
  private final Set<Variable> own = Collections.newSetFromMap(new IdentityHashMap<>());

  private final List<Group> groups = new ArrayList<>();
  private final List<Statement> statements = new ArrayList<>();
  private boolean byCondition;
  private Formula assumption = Formula.TRUE;
  private Formula qualified = Formula.TRUE;
  private @Nullable Formula target;
  private @Nullable Formula trueLabel;

  /** A bound if it has no relation. */
  private record Statement(
      String name, Formula event, Formula given, @Nullable Relation relation, Rational limit) {
    Claim claim(Formula assumption) {
      Quantity left = new Quantity.Probability(name, new Question(event, assumption.and(given)));
      Quantity right = new Quantity.Constant(limit.toString(), Interval.of(limit));
      return relation == null
          ? new Claim.Bound(name, left)
          : new Claim.Assert(name, new Postcondition.Compare(left, relation, right));
    }
  }

  ProblemBuilder(String name) {
    this.name = name;
  }

  /** A new draw from a normal distribution. */
  public Term normal(double mean, double deviation) {
    require(deviation > 0, "a standard deviation must be positive");
    return draw(new Gaussian(decimal(deviation).pow(2))).plus(Term.of(decimal(mean)));
  }

  /** A new draw, spread evenly over a range. */
  public Term uniform(double low, double high) {
    require(low < high, "a uniform range must have its low end first");
    return draw(Piecewise.uniform(decimal(low), decimal(high)));
  }

  /** A new draw of 0, 1, 2 and so on, with chances in proportion to these weights. */
  public Term categorical(double... weights) {
    List<Piecewise.Piece> atoms = new ArrayList<>();
    for (double weight : weights) {
      atoms.add(Piecewise.Piece.atom(Rational.of(atoms.size()), decimal(weight)));
    }
    return draw(new Piecewise(atoms));
  }

  /** A new draw from the caller's own distribution. */
  public Term draw(Cdf distribution) {
    return draw(CallersCdf.of(distribution));
  }

  private Term draw(Distribution distribution) {
    Variable variable = Variable.of(draws.size(), "draw " + (draws.size() + 1));
    draws.put(variable, distribution);
    own.add(variable);
    return variable;
  }

  /** Conditions everything on this, and on whatever was assumed before. */
  public ProblemBuilder assume(Formula condition) {
    assumption = assumption.and(known(condition));
    return this;
  }

  /** Compares the people who meet a condition with the rest. */
  public ProblemBuilder sensitive(String group, Formula members) {
    require(groups.isEmpty(), "the groups are already given");
    group(group, members).group("not " + group, members.not());
    byCondition = true;
    return this;
  }

  /** Adds one of several groups to compare. They need not cover everyone. */
  public ProblemBuilder group(String group, Formula members) {
    require(!byCondition, "the groups are already given by a sensitive condition");
    for (Group other : groups) {
      require(!other.name().equals(group), "two groups are called " + group);
    }
    groups.add(new Group(group, known(members)));
    return this;
  }

  /** Marks who is selected. */
  public ProblemBuilder target(Formula selected) {
    target = known(selected);
    return this;
  }

  /** Limits who is compared. */
  public ProblemBuilder qualified(Formula compared) {
    qualified = known(compared);
    return this;
  }

  /** Marks who deserves to be selected. */
  public ProblemBuilder trueLabel(Formula deserving) {
    trueLabel = known(deserving);
    return this;
  }

  /** Asks for Pr[event | given], where {@link Formula#TRUE} is no condition. */
  public ProblemBuilder bound(String finding, Formula event, Formula given) {
    statements.add(new Statement(finding, known(event), known(given), null, Rational.ZERO));
    return this;
  }

  /** Asserts that Pr[event | given] stands in a relation to a limit. */
  public ProblemBuilder assertion(
      String finding, Formula event, Formula given, Relation relation, double limit) {
    statements.add(new Statement(finding, known(event), known(given), relation, decimal(limit)));
    return this;
  }

  /** The problem so far. Later changes to the builder do not affect it. */
  public Problem build() {
    require(groups.isEmpty() == (target == null), "groups and a target must be given together");
    List<Claim> claims = new ArrayList<>();
    for (Statement statement : statements) {
      claims.add(statement.claim(assumption));
    }
    Fairness fairness =
        new Fairness(List.copyOf(groups), byCondition, target, qualified, trueLabel);
    Map<Variable, Distribution> copy = Collections.unmodifiableMap(new LinkedHashMap<>(draws));
    return new Problem(
        Subject.of(
            new Program(
                name,
                copy,
                assumption,
                Formula.FALSE,
                List.of(),
                fairness,
                claims,
                Map.of(),
                Set.of())));
  }

  private Formula known(Formula formula) {
    for (Variable variable : formula.variables()) {
      require(own.contains(variable), "'" + variable.name() + "' is not a draw of this builder");
    }
    return formula;
  }

  private static Rational decimal(double value) {
    require(Double.isFinite(value), "a number must be finite");
    return Rational.of(BigDecimal.valueOf(value));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
