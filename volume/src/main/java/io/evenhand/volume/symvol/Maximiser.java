package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Step 4. Grows a box by bisection. Whatever fits, a smaller box fits too, so each face has a
 * farthest place. A face first goes to the farthest stop that it can reach: infinity, the cell's
 * border, a guard's threshold or a blocked box, which it thereby meets exactly. Then the faces take
 * turns at halving the mass between themselves and a place that is known to be too far, so that no
 * one of them takes all the room.
 *
 * <p>A box that cannot grow may still be light, with its corner at a poor place on a wall. So each
 * face in turn gives way, the others grow, and the trade is kept if the box is then heavier. That
 * costs far less than asking the solver for another box.
 *
 * @param stops for each dimension, places inside the cell at which a face is likely to end
 */
record Maximiser(
    Hyperrectangle cell, List<NavigableSet<Rational>> stops, Settings settings, Budget budget) {
  private static final int HALVINGS = 6;
  private static final int TRADES = 3;

  /** A box that fits and is no lighter than the given one, which must fit. */
  Hyperrectangle maximise(Hyperrectangle start, Predicate<Hyperrectangle> fits) {
    Hyperrectangle best = grow(start, -1, fits);
    boolean again = settings.growsFaces();
    for (int pass = 0; again && pass < TRADES; pass++) {
      again = pass == 0;
      for (int face = 0; face < 2 * best.dimensions(); face++) {
        if (!Objects.equals(best.face(face), cell.face(face))) {
          Hyperrectangle traded = grow(retreated(best, face, pass), face, fits);
          if (heaviness(traded, best) > 1.01) {
            best = traded;
            again = true;
          }
        }
      }
    }
    return best;
  }

  /** A box with one face drawn back: at first by half of the mass, later by a quarter. */
  private static Hyperrectangle retreated(Hyperrectangle box, int face, int pass) {
    Draw draw = box.draws().get(face / 2);
    Rational middle = draw.middle(box.spans().get(face / 2));
    Span outerHalf = box.withFace(face ^ 1, middle).spans().get(face / 2);
    return box.withFace(face, pass == 0 ? middle : draw.middle(outerHalf));
  }

  /** About the ratio of two masses. */
  private static double heaviness(Hyperrectangle box, Hyperrectangle other) {
    double ratio = 1;
    for (int i = 0; i < box.dimensions(); i++) {
      ratio *= box.massAlong(i) / other.massAlong(i);
    }
    return ratio;
  }

  /** Grows every face; one of them, if it is not -1, only after the others. */
  private Hyperrectangle grow(Hyperrectangle start, int last, Predicate<Hyperrectangle> fits) {
    int[] others = IntStream.range(0, 2 * start.dimensions()).filter(f -> f != last).toArray();
    Hyperrectangle box = growTogether(start, others, fits);
    return last < 0 ? box : growTogether(box, new int[] {last}, fits);
  }

  private Hyperrectangle growTogether(
      Hyperrectangle start, int[] faces, Predicate<Hyperrectangle> fits) {
    Hyperrectangle box = start;
    @Nullable Rational[] tooFar = new Rational[2 * box.dimensions()];
    for (int face : faces) {
      List<@Nullable Rational> ahead = stopsAhead(box, face);
      int reached = 0;
      // The last stop is tried first, since most faces point away from every wall.
      for (int failed = ahead.size(), next = failed - 1;
          reached < failed;
          next = (reached + failed) / 2) {
        budget.spend(1 + box.dimensions() / 8);
        Hyperrectangle tried = box.withFace(face, ahead.get(next));
        if (fits.test(tried)) {
          box = tried;
          reached = next + 1;
        } else {
          failed = next;
        }
      }
      tooFar[face] = reached < ahead.size() ? ahead.get(reached) : cell.face(face);
    }
    for (int turn = 0; settings.growsFaces() && turn < HALVINGS * faces.length; turn++) {
      int face = faces[turn % faces.length];
      Rational at = box.face(face);
      if (!Objects.equals(at, tooFar[face])) {
        budget.spend(1 + box.dimensions() / 8);
        Span gap =
            Hyperrectangle.isUpper(face) ? new Span(at, tooFar[face]) : new Span(tooFar[face], at);
        Hyperrectangle tried = box.withFace(face, box.draws().get(face / 2).middle(gap));
        if (fits.test(tried)) {
          box = tried;
        } else {
          tooFar[face] = tried.face(face);
        }
      }
    }
    return box;
  }

  /** The stops beyond a face that the settings let it try, nearest first; null is infinity. */
  private List<@Nullable Rational> stopsAhead(Hyperrectangle box, int face) {
    List<@Nullable Rational> ahead = new ArrayList<>();
    Rational at = box.face(face);
    if (at == null) {
      return ahead;
    }
    if (settings.growsFaces()) {
      NavigableSet<Rational> all = stops.get(face / 2);
      ahead.addAll((Hyperrectangle.isUpper(face) ? all : all.descendingSet()).tailSet(at, false));
    }
    Rational border = cell.face(face);
    if (border == null ? settings.dropsBounds() : settings.growsFaces() && !border.equals(at)) {
      ahead.add(border);
    }
    return ahead;
  }
}
