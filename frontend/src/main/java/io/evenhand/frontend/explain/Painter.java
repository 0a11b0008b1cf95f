package io.evenhand.frontend.explain;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.InputException;
import io.evenhand.api.Result;
import io.evenhand.frontend.explain.Picture.Axis;
import io.evenhand.frontend.explain.Picture.State;
import io.evenhand.frontend.explain.Picture.Tile;
import io.evenhand.frontend.explain.Plane.Scale;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.verify.Basis;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Quantifiers;
import io.evenhand.volume.Question;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Simplifier;
import io.evenhand.volume.draw.Span;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tiles a plane by quartering it. A tile is in or out only where the event simplifies to true or
 * false on all of it, by the same exact and interval arithmetic that the engine uses on its cells.
 */
final class Painter {
  /** The window leaves out this much of a draw's mass on each side. */
  private static final double TAIL = 0.001;

  private final Plane plane;
  private final Window across;
  private final Window up;

  /** The range of a variable that is shown. */
  private record Window(Rational low, Rational high) {
    Rational at(int tiles) {
      return low.plus(high.minus(low).times(Rational.of(tiles, Picture.SIDE)));
    }
  }

  private record Square(int x, int y, int size, Formula event, Formula populated) {}

  private Painter(Plane plane, List<Plane> all) {
    this.plane = plane;
    across = window(plane.x(), all, Plane::x);
    up = window(plane.y(), all, Plane::y);
  }

  static Optional<Picture> paint(Result result) {
    Basis basis = Basis.of(result).orElse(null);
    if (basis == null || !basis.program().unfinished().equals(Formula.FALSE)) {
      return Optional.empty();
    }
    Budget budget = Allowance.PICTURE.after(result);
    Program program = basis.program();
    Formula selected = result.fairness().isPresent() ? program.fairness().target() : null;
    Quantity.Probability claimed =
        selected == null ? ClaimedChances.firstProbability(program) : null;
    Question question =
        selected != null
            ? new Question(selected, program.assumption().and(program.fairness().qualified()))
            : claimed != null ? claimed.question() : null;
    List<Plane> planes;
    try {
      planes = question == null ? List.of() : planes(result, basis, question, budget);
    } catch (Budget.ExhaustedException | InputException | Engine.UnsupportedException e) {
      return Optional.empty(); // Too large, or with a quantifier that cannot be eliminated.
    }
    List<Picture.Panel> panels = new ArrayList<>();
    for (Plane plane : planes) {
      panels.add(new Painter(plane, planes).panel(budget));
    }
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(new Picture(claimed == null ? null : claimed.text(), List.copyOf(panels)));
  }

  /** One for the worst and one for the best group if each has its own, else one for everyone. */
  private static List<Plane> planes(Result result, Basis basis, Question question, Budget budget) {
    Formula event = Quantifiers.removed(question.event(), budget);
    Formula given = Quantifiers.removed(question.given(), budget);
    List<Plane> planes = new ArrayList<>();
    Pair pair = Pair.of(result, basis).orElse(null);
    for (Result.Group group :
        pair == null ? List.<Result.Group>of() : List.of(pair.worstGroup(), pair.bestGroup())) {
      Formula members = Pair.members(group, basis);
      if (!members.has(Node.Feature.QUANTIFIER)) {
        Plane.of(basis, event, given.and(members), group.name(), budget).ifPresent(planes::add);
      }
    }
    return planes.size() == 2
        ? planes
        : Plane.of(basis, event, given, null, budget).stream().toList();
  }

  /** Covers most of the mass in every plane that shows the same variable, and has round ends. */
  private static Window window(Scale own, List<Plane> planes, Function<Plane, Scale> side) {
    double low = own.quantile(TAIL);
    double high = own.quantile(1 - TAIL);
    for (Plane plane : planes) {
      Scale scale = side.apply(plane);
      if (scale.name().equals(own.name())) {
        low = Math.min(low, scale.quantile(TAIL));
        high = Math.max(high, scale.quantile(1 - TAIL));
      }
    }
    if (!(low < high) || !Double.isFinite(high - low)) {
      return new Window(own.offset().minus(Rational.ONE), own.offset().plus(Rational.ONE));
    }
    int scale = -(int) Math.floor(StrictMath.log10((high - low) / 4));
    return new Window(
        Rational.of(new BigDecimal(low).setScale(scale, RoundingMode.FLOOR)),
        Rational.of(new BigDecimal(high).setScale(scale, RoundingMode.CEILING)));
  }

  /** Large tiles come first, so that an end of the budget only leaves the picture coarser. */
  private Picture.Panel panel(Budget budget) {
    List<Tile> tiles = new ArrayList<>();
    Queue<Square> open = new ArrayDeque<>();
    open.add(new Square(0, 0, Picture.SIDE, plane.event(), plane.populated()));
    while (!open.isEmpty()) {
      Square square = open.remove();
      Domain x = domain(plane.x(), across, square.x, square.size);
      Domain y = domain(plane.y(), up, square.y, square.size);
      if (x.isEmpty() || y.isEmpty()) {
        continue;
      }
      Cell cell = plane.cell().with(plane.x().draw(), x).with(plane.y().draw(), y);
      Simplifier within = new Simplifier(cell);
      boolean working = mayGoOn(budget);
      Formula populated = working ? within.rewrite(square.populated) : square.populated;
      if (populated.equals(Formula.FALSE)) {
        continue;
      }
      Formula event = working ? within.rewrite(square.event) : square.event;
      boolean full =
          populated.equals(Formula.TRUE)
              && fills(x, plane.x(), across, square.size)
              && fills(y, plane.y(), up, square.size);
      if ((event instanceof Formula.Truth && full) || square.size == 1 || !working) {
        State state =
            event instanceof Formula.Truth truth
                ? (truth.value() ? State.IN : State.OUT)
                : State.UNDECIDED;
        tiles.add(new Tile(square.x, square.y, square.size, state));
      } else {
        int half = square.size / 2;
        for (int i = 0; i < 4; i++) {
          open.add(
              new Square(square.x + i % 2 * half, square.y + i / 2 * half, half, event, populated));
        }
      }
    }
    return new Picture.Panel(
        plane.group(),
        axis(plane.x(), across),
        axis(plane.y(), up),
        List.copyOf(tiles),
        plane.hasOtherDraws());
  }

  private static boolean mayGoOn(Budget budget) {
    try {
      budget.spend(1);
      return true;
    } catch (Budget.ExhaustedException e) {
      return false;
    }
  }

  /** The part of a draw's support that lies along some tiles, its ends included. */
  private static Domain domain(Scale scale, Window window, int first, int count) {
    TreeSet<Rational> ends = new TreeSet<>();
    ends.add(scale.drawAt(window.at(first)));
    ends.add(scale.drawAt(window.at(first + count)));
    List<Span> kept = new ArrayList<>();
    for (Span span : scale.domain().cutAt(ends)) {
      if (isWithin(span.low(), ends) && isWithin(span.high(), ends)) {
        kept.add(span);
      }
    }
    return scale.domain().narrowedTo(kept);
  }

  private static boolean isWithin(@Nullable Rational point, NavigableSet<Rational> ends) {
    return point != null && point.compareTo(ends.first()) >= 0 && point.compareTo(ends.last()) <= 0;
  }

  /** Whether a draw's support leaves no gap along some tiles. */
  private static boolean fills(Domain domain, Scale scale, Window window, int count) {
    Rational length = Rational.ZERO;
    for (Span span : domain.spans()) {
      length = length.plus(requireNonNull(span.high()).minus(requireNonNull(span.low())));
    }
    return length.times(scale.slope().abs()).equals(window.at(count).minus(window.low));
  }

  private static Axis axis(Scale scale, Window window) {
    return new Axis(
        scale.name(),
        window.low.doubleValue(),
        window.high.doubleValue(),
        scale.quantile(0.1),
        scale.quantile(0.9));
  }
}
