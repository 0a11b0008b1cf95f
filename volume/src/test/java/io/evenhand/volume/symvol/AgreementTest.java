package io.evenhand.volume.symvol;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Exponential;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Laplace;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Piecewise.Piece;
import io.evenhand.volume.tuned.TunedEngine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The two proving engines share no rule, and their intervals must overlap on random programs. */
class AgreementTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 40);
  private static final double WIDTH = 0.03;

  /** Draws and assignments, each over the values before it. */
  private static final class RandomProgram {
    final Random random;
    final Map<Variable, Distribution> draws = new LinkedHashMap<>();
    final List<Term> values = new ArrayList<>();

    RandomProgram(long seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      for (int i = 2 + random.nextInt(2); i > 0; i--) {
        Variable draw = Variable.of(i, "x");
        draws.put(draw, distribution());
        values.add(draw);
      }
      for (int i = random.nextInt(4); i > 0; i--) {
        values.add(assignment());
      }
    }

    Distribution distribution() {
      Rational size = Rational.of(1 + random.nextInt(4), 2);
      return switch (random.nextInt(7)) {
        case 0 -> new Laplace(size);
        case 1 -> new Exponential(size);
        case 2 -> Piecewise.uniform(Rational.MINUS_ONE, size);
        case 3 -> new Piecewise(List.of(Piece.atom(Rational.ZERO, size), Piece.atom(size, size)));
        case 4 ->
            new Piecewise(
                List.of(
                    Piece.atom(Rational.ZERO, size),
                    new Piece(Rational.MINUS_ONE, Rational.HALF, Rational.ONE),
                    new Piece(Rational.ONE, Rational.of(2), size)));
        default -> new Gaussian(size);
      };
    }

    Term assignment() {
      return switch (random.nextInt(6)) {
        case 0 -> value().times(value());
        case 1 -> linear().max(Term.ZERO);
        case 2 -> linear().abs();
        case 3 -> linear();
        default -> Term.choice(comparison(), linear(), value());
      };
    }

    Term value() {
      return values.get(random.nextInt(values.size()));
    }

    Term linear() {
      return value().plus(value().times(Rational.of(random.nextInt(9) - 4, 3)));
    }

    Formula comparison() {
      Relation relation = List.of(Relation.values()).get(random.nextInt(6));
      return linear().compare(relation, Term.of(Rational.of(random.nextInt(4) - 1, 2)));
    }

    Formula condition() {
      return switch (random.nextInt(3)) {
        case 0 -> comparison().and(comparison());
        case 1 -> comparison().or(comparison());
        default -> comparison();
      };
    }

    Answer answer(Engine engine, Question question) {
      Estimates estimates =
          engine.start(
              draws, List.of(question), Resources.of(Budget.unlimited().withSteps(30_000)));
      try {
        while (estimates.refine(0) && estimates.answer(0).rate().width() > WIDTH) {}
      } catch (Budget.ExhaustedException e) {
        // The bounds so far must hold too.
      }
      return estimates.answer(0);
    }
  }

  @Test
  void theEnginesOverlap() {
    int telling = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      RandomProgram program = new RandomProgram(seed);
      Question question =
          new Question(program.condition(), seed % 2 == 0 ? Formula.TRUE : program.condition());
      Settings settings =
          seed % 4 < 3
              ? SymvolEngineTest.USUAL
              : new Settings(seed % 3, 2, 0.6, seed % 5 > 0, seed % 7 > 1, seed % 8 == 3);
      Answer boxes = program.answer(new SymvolEngine(settings), question);
      Answer tuned = program.answer(new TunedEngine(), question);
      String story = "seed " + seed + ", " + question + ": " + boxes + " and " + tuned;
      assertTrue(boxes.yes().overlaps(tuned.yes()) && boxes.no().overlaps(tuned.no()), story);
      boolean narrow = boxes.rate().width() < 0.1 && tuned.rate().width() < 0.1;
      telling += narrow && boxes.rate().lower() > 0 && boxes.rate().upper() < 1 ? 1 : 0;
    }
    assertTrue(telling >= PROGRAMS / 3, "too few narrow answers to tell anything: " + telling);
  }
}
