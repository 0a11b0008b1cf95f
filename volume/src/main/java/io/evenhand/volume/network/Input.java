package io.evenhand.volume.network;

import io.evenhand.solver.Rational;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.circuit.Axis;
import io.evenhand.volume.circuit.Gate;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One draw as a network sees it: pieces in a fixed order, and the columns that they feed.
 *
 * <p>A draw that the network reads through one table is a <em>line</em>. It has one column, which
 * holds that table's value, and its pieces ascend. Any other draw must have finitely many values.
 * Each of those is a <em>category</em> with a column of its own, which is 1 there and 0 elsewhere.
 */
final class Input {
  private static final int MOST_CATEGORIES = 512;

  /**
   * An atom, or an open span between two values.
   *
   * @param least bounds its chance from below
   */
  record Piece(
      int column, double from, double to, double least, double most, @Nullable Stretch stretch) {}

  final Axis axis;
  final List<Piece> pieces;
  final boolean line;
  final int firstColumn;

  /** How far a line's table may be from its column. */
  final double radius;

  private Input(Axis axis, List<Piece> pieces, boolean line, int firstColumn, double radius) {
    this.axis = axis;
    this.pieces = pieces;
    this.line = line;
    this.firstColumn = firstColumn;
    this.radius = radius;
  }

  /** Null if the draw is neither a line nor made of categories. */
  static @Nullable Input of(Axis axis, Gate[] gates, int column) {
    if (axis.tables == 1) {
      Gate.Table table = (Gate.Table) gates[axis.lastTable];
      return !axis.measured ? atoms(axis, table, column) : spans(axis, table, column);
    }
    if (axis.measured || axis.segments.size() > MOST_CATEGORIES) {
      return null;
    }
    List<Piece> pieces = new ArrayList<>();
    for (int s = 0; s < axis.least.length; s++) {
      pieces.add(new Piece(column + s, 1, 1, axis.least[s], axis.most[s], null));
    }
    pieces.sort(Comparator.comparingDouble(piece -> -piece.most));
    return new Input(axis, pieces, false, column, 0);
  }

  private static @Nullable Input atoms(Axis axis, Gate.Table table, int column) {
    List<Piece> all = new ArrayList<>();
    double radius = 0;
    for (int s = 0; s < axis.least.length; s++) {
      double value = table.intercepts()[s] + 0.0;
      if (table.slopes()[s] != 0 || !Double.isFinite(value)) {
        return null;
      }
      all.add(new Piece(column, value, value, axis.least[s], axis.most[s], null));
      radius = Math.max(radius, table.radii()[s]);
    }
    all.sort(Comparator.comparingDouble(Piece::from));
    List<Piece> pieces = new ArrayList<>();
    for (Piece piece : all) {
      if (!pieces.isEmpty() && pieces.get(pieces.size() - 1).from == piece.from) {
        Piece twin = pieces.remove(pieces.size() - 1);
        double least = Round.sumDown(twin.least, piece.least);
        double most = Round.sumUp(twin.most, piece.most);
        pieces.add(new Piece(column, piece.from, piece.to, least, most, null));
      } else {
        pieces.add(piece);
      }
    }
    return new Input(axis, pieces, true, column, radius);
  }

  /** The table must be the draw itself, which the column holds between each span's rounded ends. */
  private static @Nullable Input spans(Axis axis, Gate.Table table, int column) {
    List<Piece> pieces = new ArrayList<>();
    double radius = 0;
    double last = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < axis.least.length; s++) {
      Span span = axis.segments.get(s);
      double from = end(span.low(), Double.NEGATIVE_INFINITY);
      double to = end(span.high(), Double.POSITIVE_INFINITY);
      double slack = 4 * Math.max(ulp(from), ulp(to));
      boolean atom = span.atom() != null;
      double off = Math.abs(table.intercepts()[s] - (atom ? from : 0)) + table.radii()[s];
      if (table.slopes()[s] != (atom ? 0 : 1) || !(off <= slack && last <= from && from <= to)) {
        return null;
      }
      last = to;
      radius = Math.max(radius, 3 * slack);
      pieces.add(new Piece(column, from, to, axis.least[s], axis.most[s], axis.stretches[s]));
    }
    return new Input(axis, pieces, true, column, radius);
  }

  /** Not a number if the end is too large for a double. */
  private static double end(@Nullable Rational end, double endless) {
    if (end == null) {
      return endless;
    }
    double value = end.doubleValue();
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static double ulp(double end) {
    return Double.isInfinite(end) ? 0 : Math.ulp(end);
  }

  /** Whether every piece is a span of even density. */
  boolean isEven() {
    return line && axis.domain.isAtomless() && axis.domain.law() instanceof Piecewise;
  }

  int columns() {
    return line ? 1 : pieces.size();
  }

  /** The part of a span between two of its values. Its own ends stand for the true ones. */
  Piece part(Piece piece, double from, double to) {
    Stretch stretch = piece.stretch;
    if (stretch == null || (from == piece.from && to == piece.to)) {
      return piece;
    }
    Interval low = from == piece.from ? stretch.from() : Interval.of(from);
    Interval high = to == piece.to ? stretch.to() : Interval.of(to);
    Interval chance = axis.domain.chanceOf(stretch.mass(low, high));
    return new Piece(piece.column, from, to, chance.lower(), chance.upper(), stretch);
  }
}
