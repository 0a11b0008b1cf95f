package io.evenhand.qe.substitution;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.SignSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Weispfenning's elimination of one variable of degree at most two. Coming from one end of the
 * line, a condition in negation normal form can only turn true where an atom does. So if it holds
 * anywhere, it holds at that end, or at or just past a root where an atom turns true. If a conjunct
 * is an equation, its roots suffice, and the other atoms may have any degree.
 */
final class VirtualSubstitution {
  private final int variable;
  private final Condition body;
  private final Meter meter;

  /** Each point, with the condition under which it is needed. */
  private final Map<TestPoint, Condition> points = new LinkedHashMap<>();

  /** The case in which the equation holds for every value, and so gives no point. */
  private Condition degenerate = Condition.FALSE;

  private VirtualSubstitution(int variable, Condition body, Meter meter) {
    this.variable = variable;
    this.body = body;
    this.meter = meter;
  }

  /** The ways to eliminate a variable from a condition without quantifiers. */
  static List<VirtualSubstitution> options(int variable, Condition body, Meter meter) {
    List<VirtualSubstitution> options = new ArrayList<>();
    for (Condition part : body.parts(true)) {
      if (part instanceof Atom atom
          && atom.signs() == SignSets.ZERO
          && atom.mentions(variable)
          && atom.polynomial().degree(variable) <= 2) {
        options.add(new VirtualSubstitution(variable, body, meter).solving(atom));
      }
    }
    List<Atom> atoms = body.atoms().stream().filter(atom -> atom.mentions(variable)).toList();
    if (atoms.stream().allMatch(atom -> atom.polynomial().degree(variable) <= 2)) {
      for (int direction = 1; direction >= -1; direction -= 2) {
        VirtualSubstitution option = new VirtualSubstitution(variable, body, meter);
        option.points.put(TestPoint.infinity(variable, -direction), Condition.TRUE);
        for (Atom atom : atoms) {
          option.addEntries(atom, direction);
        }
        options.add(option);
      }
    }
    return options;
  }

  private VirtualSubstitution solving(Atom equation) {
    Condition vanishing = addEntries(equation, 1);
    if (!vanishing.is(false)) {
      List<Condition> rest = new ArrayList<>(body.parts(true));
      rest.set(rest.indexOf(equation), vanishing);
      degenerate = Condition.all(rest);
    }
    return this;
  }

  /**
   * Adds the points at which an atom turns true as the variable moves in a direction, and returns
   * the condition under which all its coefficients vanish.
   */
  private Condition addEntries(Atom atom, int direction) {
    meter.count(16 + 4 * atom.polynomial().size());
    Polynomial[] coefficients = atom.polynomial().coefficients(variable);
    boolean closed = SignSets.has(atom.signs(), 0);
    Condition higherVanish = Condition.TRUE;
    for (int degree = coefficients.length - 1; degree > 0 && !higherVanish.is(false); degree--) {
      Polynomial lead = coefficients[degree];
      Polynomial cut = Polynomial.inPowersOf(variable, Arrays.copyOf(coefficients, degree + 1));
      for (int leadSign = -1; leadSign <= 1; leadSign += 2) {
        if (lead.isConstant() && lead.leadingSign() != leadSign) {
          continue;
        }
        Polynomial upward = (leadSign < 0 ? cut.negate() : cut).reduced();
        for (int branch = degree == 2 ? -1 : 1; branch <= 1; branch += 2) {
          // A double root belongs to both branches, and one of them is always taken.
          int signAfter = leadSign * branch * direction;
          if (closed
              ? !SignSets.has(atom.signs(), -signAfter)
              : SignSets.has(atom.signs(), signAfter)) {
            TestPoint point = new TestPoint(variable, upward, branch, closed ? 0 : direction);
            points.merge(point, higherVanish, Condition::or);
          }
        }
      }
      higherVanish = higherVanish.and(Condition.of(lead, SignSets.ZERO));
    }
    return higherVanish.and(Condition.of(coefficients[0], SignSets.ZERO));
  }

  /** Whether every point is a linear root with a constant slope, so that no case arises. */
  boolean isLinear() {
    return points.keySet().stream().allMatch(point -> weight(point) <= 1);
  }

  /** A guess at how much the condition grows: 1 for solving a plain linear equation. */
  int cost() {
    return points.keySet().stream().mapToInt(this::weight).sum() + (degenerate.is(false) ? 0 : 2);
  }

  private int weight(TestPoint point) {
    Polynomial[] coefficients = point.polynomial().coefficients(variable);
    int degree = coefficients.length - 1;
    return (degree == 2 ? 8 : 1) * (coefficients[degree].isConstant() ? 1 : 2);
  }

  /**
   * Conditions of which one can be met exactly when the body can. Only the last may still have the
   * variable, and it has one equation fewer in it.
   */
  List<Condition> branches() {
    List<Condition> branches = new ArrayList<>();
    points.forEach(
        (point, needed) -> {
          Map<Atom, Condition> done = new HashMap<>();
          Condition there = body.map(atom -> done.computeIfAbsent(atom, key -> at(point, key)));
          branches.add(Condition.all(List.of(needed, point.guard(meter), there)));
        });
    branches.add(degenerate);
    return branches;
  }

  private Condition at(TestPoint point, Atom atom) {
    return atom.mentions(variable)
        ? point.substitute(atom.polynomial(), atom.signs(), meter)
        : atom;
  }

  /**
   * If a variable occurs only through one of its powers, the body with that power as the variable;
   * otherwise null.
   */
  static @Nullable Condition lowerDegree(int variable, Condition body) {
    int common = 0;
    for (Atom atom : body.atoms()) {
      Polynomial[] coefficients = atom.polynomial().coefficients(variable);
      for (int power = 1; power < coefficients.length; power++) {
        common = coefficients[power].isZero() ? common : gcd(common, power);
      }
    }
    int stride = common;
    if (stride < 2) {
      return null;
    }
    Condition lowered =
        body.map(
            atom -> {
              Polynomial[] all = atom.polynomial().coefficients(variable);
              Polynomial[] kept = new Polynomial[(all.length - 1) / stride + 1];
              Arrays.setAll(kept, i -> all[i * stride]);
              return Condition.of(Polynomial.inPowersOf(variable, kept), atom.signs());
            });
    int range = stride % 2 == 0 ? SignSets.ZERO | SignSets.POSITIVE : SignSets.ANY;
    return lowered.and(Condition.of(Polynomial.ONE.timesPower(variable, 1), range));
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
