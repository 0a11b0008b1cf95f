package io.evenhand.volume.network;

import io.evenhand.volume.box.Parting;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.network.Input.Piece;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a box keeps of one input: a run of its pieces, of which the first and the last may be cut. A
 * side chooses its own cut, so each input's sides form one tree, which all boxes share.
 */
final class Side {
  /** About what keeping a side costs. */
  static final int BYTES = 1200;

  /** The share of an endless range that a cut leaves to its tail. */
  private static final double TAIL = 4e-4;

  /** The two sides that a cut makes. */
  record Halves(Side first, Side second) {}

  /** Bounds on the side's chance. */
  final double least;

  final double most;

  /** Null for an endless side. */
  final @Nullable Knots knots;

  /** The pieces, if they are all atoms; otherwise none. */
  final List<Piece> atoms;

  /** The share of the side's spread that its cut removes, per bit; 0 if it cannot be cut. */
  final double merit;

  private final Input input;
  private final int knotCount;
  private final int first;
  private final int last;
  private final double from;
  private final double to;

  // The first half ends with one piece at one value, and the second starts with another.
  private int lastOfFirst;
  private int firstOfSecond;
  private double endOfFirst;
  private double startOfSecond;

  /** A race only repeats the work. */
  private volatile @Nullable Halves kept;

  /** The whole of an input, with at most so many knots on a line. */
  static Side whole(Input input, int knotCount) {
    List<Piece> pieces = input.pieces;
    int last = pieces.size() - 1;
    return new Side(input, knotCount, 0, last, pieces.get(0).from(), pieces.get(last).to());
  }

  private Side(Input input, int knotCount, int first, int last, double from, double to) {
    this.input = input;
    this.knotCount = knotCount;
    this.first = first;
    this.last = last;
    this.from = from;
    this.to = to;
    List<Piece> grains = new ArrayList<>();
    List<Integer> origins = new ArrayList<>();
    boolean discrete = true;
    double low = 0;
    double high = 0;
    for (int p = first; p <= last; p++) {
      discrete &= input.pieces.get(p).stretch() == null;
      for (Piece grain : grains(p)) {
        grains.add(grain);
        origins.add(p);
        low = Round.sumDown(low, grain.least());
        high = Round.sumUp(high, grain.most());
      }
    }
    least = low;
    most = Math.min(1, high);
    atoms = discrete ? input.pieces.subList(first, last + 1) : List.of();
    boolean even = first == last && input.isEven();
    boolean endless = !Double.isFinite(to - from);
    knots = endless ? null : new Knots(grains, input.line, knotCount, most, even);
    merit = endless ? cutTail() : cutBetween(grains, origins);
  }

  /** A piece within the side; a span is cut into parts no wider than a bin. */
  private List<Piece> grains(int p) {
    Piece piece = input.pieces.get(p);
    if (piece.stretch() == null) {
      return List.of(piece);
    }
    double start = p == first ? from : piece.from();
    double end = p == last ? to : piece.to();
    int parts = (int) Math.ceil(Knots.BINS * ((end - start) / (to - from)) - 1e-9);
    List<Piece> grains = new ArrayList<>();
    double edge = start;
    for (int i = 1; i < parts; i++) {
      double next = start + (end - start) * i / parts;
      if (edge < next && next < end) {
        grains.add(input.part(piece, edge, next));
        edge = next;
      }
    }
    grains.add(input.part(piece, edge, end));
    return grains;
  }

  private double cutTail() {
    boolean upward = Double.isInfinite(to);
    int p = upward ? last : first;
    Piece piece = input.pieces.get(p);
    Stretch stretch = piece.stretch();
    double start = p == first ? from : piece.from();
    double end = p == last ? to : piece.to();
    if (stretch == null || !Double.isInfinite(upward ? end : start)) {
      return 0;
    }
    double at = stretch.tailCut(start, end, upward, TAIL);
    lastOfFirst = p;
    firstOfSecond = p;
    endOfFirst = at;
    startOfSecond = at;
    return start < at && at < end ? 1 : 0;
  }

  /** The cut that removes the most spread per bit. Categories are all equally far apart. */
  private double cutBetween(List<Piece> grains, List<Integer> origins) {
    Spread whole = new Spread();
    grains.forEach(whole::add);
    Spread part = new Spread();
    double best = 0;
    for (int i = 0; i + 1 < grains.size(); i++) {
      part.add(grains.get(i));
      double left = part.size() + whole.without(part).size();
      double own = (1 - left / whole.size()) / Parting.bits(part.mass / whole.mass);
      // Whatever rounding does to the spreads, several grains can be cut.
      own = own > 0.01 ? own : 0.01;
      if (own > best) {
        best = own;
        lastOfFirst = origins.get(i);
        firstOfSecond = origins.get(i + 1);
        endOfFirst = grains.get(i).to();
        startOfSecond = grains.get(i + 1).from();
      }
    }
    return best;
  }

  /** The first moments of some grains. */
  private final class Spread {
    double mass;
    double sum;
    double squares;

    void add(Piece grain) {
      double share = grain.most() / most;
      double value = ((grain.from() - from) + (grain.to() - from)) / (2 * (to - from));
      mass += share;
      sum += input.line ? share * value : 0;
      squares += input.line ? share * value * value : share * share;
    }

    Spread without(Spread part) {
      Spread rest = new Spread();
      rest.mass = mass - part.mass;
      rest.sum = sum - part.sum;
      rest.squares = squares - part.squares;
      return rest;
    }

    /** Their mass times their deviation. */
    double size() {
      return Math.sqrt(
          Math.max(0, input.line ? mass * squares - sum * sum : mass * mass - squares));
    }
  }

  /** Whether {@link #halves} has them already. */
  boolean keepsHalves() {
    return kept != null;
  }

  /** The halves of a side that has some merit, which it may keep for the next caller. */
  Halves halves(boolean keep) {
    Halves halves = kept;
    if (halves == null) {
      halves =
          new Halves(
              new Side(input, knotCount, first, lastOfFirst, from, endOfFirst),
              new Side(input, knotCount, firstOfSecond, last, startOfSecond, to));
      if (keep) {
        kept = halves;
      }
    }
    return halves;
  }
}
