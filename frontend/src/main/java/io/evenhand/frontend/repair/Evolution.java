package io.evenhand.frontend.repair;

import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.repair.Guide.Guess;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the values that change the fewest decisions of a guide's crowd and leave a margin. The
 * counts are flat between people and have many valleys, so it uses no slopes. It tries each hole
 * alone at every scale, and then all together by differential evolution, whose steps are
 * differences of points that it has, and so follow a ridge in any direction.
 */
final class Evolution {
  /** A hole alone is moved by powers of two, from this far below its size to twice as far above. */
  private static final int OCTAVES = 12;

  private static final int EVEN_STEPS = 16;

  /** A hole's scale is the move that changes about this share of the decisions. */
  private static final double NOTICEABLE = 0.05;

  private static final int MOST_POINTS = 36;
  private static final int MOST_GENERATIONS = 60;
  private static final int MOST_SEARCHES = 8;
  private static final int LEAP_ONE_IN = 8;

  /** With more changed holes than this, none gets a search of its own to be put back. */
  private static final int FEW = 8;

  /** A hole is put back if that changes at most this many times the decisions. */
  private static final double NO_WORSE = 1.01;

  private final Guide guide;
  private final double wanted;
  private final SplittableRandom random;
  private final Runnable pulse;
  private final Budget budget;
  private final double[] now;
  private final double[] low;
  private final double[] high;
  private final double[] scale;
  private final double[] promise;
  private @Nullable Guess best;
  private double shortfall;

  /** A point passes if its margin is above the one that is wanted. The pulse runs for each. */
  Evolution(
      Guide guide,
      List<Parameter> holes,
      double wanted,
      SplittableRandom random,
      Runnable pulse,
      Budget budget) {
    this.pulse = pulse;
    this.guide = guide;
    this.wanted = wanted;
    this.random = random;
    this.budget = budget;
    now = holes.stream().mapToDouble(hole -> hole.value().doubleValue()).toArray();
    low = holes.stream().mapToDouble(hole -> limit(hole.low(), -Float.MAX_VALUE)).toArray();
    high = holes.stream().mapToDouble(hole -> limit(hole.high(), Float.MAX_VALUE)).toArray();
    scale = new double[now.length];
    promise = new double[now.length];
  }

  private static double limit(@Nullable Rational limit, double otherwise) {
    return limit == null ? otherwise : limit.doubleValue();
  }

  /** The best point that passes so far, even after the budget has ended. */
  @Nullable Guess best() {
    return best;
  }

  private boolean passes(Guess guess) {
    return guess.margin() > wanted;
  }

  private Guess tried(double[] point) {
    Arrays.setAll(point, i -> Math.max(low[i], Math.min(high[i], point[i])));
    pulse.run();
    return guide.guess(point, budget);
  }

  /** Fewer changes, and among equals the shorter move. */
  private Guess better(@Nullable Guess old, Guess other) {
    return old == null || cost(other, 0) < cost(old, 0) ? other : old;
  }

  private double cost(Guess guess, double penalty) {
    double distance = 0;
    for (int i = 0; i < now.length; i++) {
      distance += Math.abs(guess.point()[i] - now[i]) / (scale[i] > 0 ? scale[i] : 1);
    }
    double lack = passes(guess) ? 0 : wanted - guess.margin() + guide.grain();
    return guess.changed() + guide.grain() * distance / (1 + distance) + penalty * lack;
  }

  /** Moves each hole alone, which also finds its scale. */
  void scan() {
    shortfall = Math.max(guide.grain(), wanted - tried(now.clone()).margin());
    for (int hole = 0; hole < now.length; hole++) {
      double size = now[hole] == 0 ? 1 : Math.abs(now[hole]);
      List<Guess> line = new ArrayList<>();
      for (int sign = -1; sign <= 1; sign += 2) {
        double room = sign < 0 ? now[hole] - low[hole] : high[hole] - now[hole];
        double far = Math.min(room, Math.scalb(Math.max(size, 1), 2 * OCTAVES));
        for (double move = Math.scalb(Math.min(size, far), -OCTAVES); move < 2 * far; move *= 2) {
          line.add(moved(hole, now[hole] + sign * move));
          move = Math.max(move, Math.scalb(far, -5 * OCTAVES));
        }
      }
      for (int i = 0; i <= EVEN_STEPS && high[hole] - low[hole] < Float.MAX_VALUE; i++) {
        line.add(moved(hole, low[hole] + (high[hole] - low[hole]) * i / EVEN_STEPS));
      }
      scale[hole] = scale(hole, line, Math.min(size, high[hole] - low[hole]));
      for (Guess guess : line) {
        double gain = shortfall + Math.min(0, guess.margin() - wanted);
        promise[hole] = Math.max(promise[hole], gain / (guess.changed() + NOTICEABLE / 10));
      }
    }
  }

  private Guess moved(int hole, double value) {
    double[] point = now.clone();
    point[hole] = value;
    Guess guess = tried(point);
    best = passes(guess) ? better(best, guess) : best;
    return guess;
  }

  private double scale(int hole, List<Guess> line, double otherwise) {
    double most = line.stream().mapToDouble(Guess::changed).max().orElse(0);
    return line.stream()
        .filter(guess -> most > 0 && guess.changed() >= Math.min(NOTICEABLE, most / 2))
        .mapToDouble(guess -> Math.abs(guess.point()[hole] - now[hole]))
        .min()
        .orElse(otherwise);
  }

  /**
   * Of many holes, a first search takes only the few that gain most margin for what they change.
   */
  private int[] movable() {
    return IntStream.range(0, now.length)
        .filter(hole -> scale[hole] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(hole -> -promise[hole]))
        .limit(wanted == 0 ? FEW : now.length)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** The bottoms of some valleys, each from a search of its own. */
  List<double[]> explore() {
    List<double[]> bottoms = new ArrayList<>();
    for (int search = 0; search < Math.min(MOST_SEARCHES, 2 * now.length - 1); search++) {
      Guess found =
          evolved(movable(), search == 0 && best != null ? List.of(best) : List.of(), true);
      if (found != null) {
        bottoms.add(found.point());
      }
    }
    return bottoms;
  }

  /** Moves all holes together from some good points, and then puts back each that gains nothing. */
  void search(List<double[]> starts) {
    int[] free = movable();
    List<Guess> known = new ArrayList<>(best == null ? List.of() : List.of(best));
    starts.forEach(start -> known.add(tried(start.clone())));
    Guess found = evolved(free, known, true);
    if (found == null) {
      return;
    }
    double allowed = NO_WORSE * found.changed() + guide.grain();
    double[] first = found.point();
    List<Integer> order = new ArrayList<>(Arrays.stream(free).boxed().toList());
    order.sort(Comparator.comparingDouble(hole -> Math.abs(first[hole] - now[hole]) / scale[hole]));
    for (int hole : order) {
      int[] others = Arrays.stream(free).filter(other -> other != hole).toArray();
      double[] point = found.point().clone();
      point[hole] = now[hole];
      Guess without = tried(point);
      if ((!passes(without) || without.changed() > allowed) && free.length <= FEW) {
        without = evolved(others, List.of(without), false);
      }
      if (without != null && passes(without) && without.changed() <= allowed) {
        found = without;
        best = without;
        free = others;
        allowed = Math.min(allowed, NO_WORSE * found.changed() + guide.grain());
      }
    }
  }

  /**
   * The best point that passes, with only some holes free.
   *
   * @param recording whether each better one is the best so far
   */
  private @Nullable Guess evolved(int[] free, List<Guess> starts, boolean recording) {
    if (free.length == 0) {
      return null;
    }
    List<Guess> points = founders(free, starts);
    Guess found = null;
    int generations = Math.min(MOST_GENERATIONS, 15 + 15 * free.length);
    for (int generation = 0; ; generation++) {
      for (Guess guess : points) {
        found = passes(guess) ? better(found, guess) : found;
      }
      best = recording && found != null ? better(best, found) : best;
      // A point that fails may lead the way at first, and costs ever more later.
      double price = (found == null ? 1 : found.changed() + guide.grain()) / shortfall;
      double penalty = price * Math.scalb(2.0, 4 * generation / generations);
      points.sort(Comparator.comparingDouble(guess -> cost(guess, penalty)));
      double spread = cost(points.get(points.size() / 2), penalty) - cost(points.get(0), penalty);
      if (generation == generations
          || (found != null && generation > 10 && spread < guide.grain())) {
        return found;
      }
      for (int i = 0; i < points.size(); i++) {
        Guess child = tried(child(points, i, free));
        found = passes(child) ? better(found, child) : found;
        if (cost(child, penalty) <= cost(points.get(i), penalty)) {
          points.set(i, child);
        }
      }
    }
  }

  /** The starts and points near them, and random moves at many scales. */
  private List<Guess> founders(int[] free, List<Guess> starts) {
    int count = Math.min(MOST_POINTS, 8 + 6 * free.length);
    List<Guess> points = new ArrayList<>(starts);
    while (points.size() < count) {
      boolean near = !starts.isEmpty() && random.nextBoolean();
      double[] point = (near ? starts.get(random.nextInt(starts.size())).point() : now).clone();
      double octave = random.nextDouble(-2, 4) - (near ? 3 : 0);
      double reach = StrictMath.pow(2, octave) / Math.sqrt(free.length);
      for (int hole : free) {
        point[hole] += reach * scale[hole] * random.nextDouble(-1, 1);
      }
      points.add(tried(point));
    }
    return points;
  }

  /** A step towards a leader, plus the difference of two points; at times, one hole's leap. */
  private double[] child(List<Guess> ranked, int parent, int[] free) {
    double[] point = ranked.get(parent).point().clone();
    double[] leader = ranked.get(random.nextInt(Math.max(2, ranked.size() / 4))).point();
    double[] from = ranked.get(random.nextInt(ranked.size())).point();
    double[] to = ranked.get(random.nextInt(ranked.size())).point();
    double stride = random.nextDouble(0.4, 1);
    double crossing = random.nextInt(4) == 0 ? 0.3 : 1;
    int surely = free[random.nextInt(free.length)];
    for (int hole : free) {
      if (hole == surely || random.nextDouble() < crossing) {
        point[hole] += stride * (leader[hole] - point[hole] + to[hole] - from[hole]);
      }
    }
    if (random.nextInt(LEAP_ONE_IN) == 0) {
      double leap = scale[surely] * StrictMath.pow(2, random.nextDouble(-2, 5));
      point[surely] = now[surely] + leap * random.nextInt(-1, 2);
    }
    return point;
  }
}
