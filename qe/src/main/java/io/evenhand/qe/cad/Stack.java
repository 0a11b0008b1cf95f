package io.evenhand.qe.cad;

import io.evenhand.qe.algebra.Coordinate;
import io.evenhand.qe.algebra.Isolation;
import io.evenhand.qe.algebra.Point;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.solver.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The cylinder over a cell, cut by the real roots of some of the next level's basis. */
final class Stack {
  /** A root, the simplest polynomial found to have it, and the basis polynomials that do. */
  private static final class Section {
    Coordinate root;
    Polynomial source;
    final BitSet zeros = new BitSet();

    Section(Coordinate root, Polynomial source) {
      this.root = root;
      this.source = source;
    }
  }

  private static final byte[] UNKNOWN = {};

  private final List<StackCell> below;
  private final Point base;
  private final List<Section> sections = new ArrayList<>();
  private final List<Rational> samples = new ArrayList<>();
  private final Polynomial[] fibres;
  private final byte[][] signs;

  private Stack(List<StackCell> below, Point base, List<Polynomial> basis, BitSet used) {
    this.below = below;
    this.base = base;
    this.fibres = new Polynomial[basis.size()];
    this.signs = new byte[basis.size()][];
    for (int index : used.stream().toArray()) {
      signs[index] = UNKNOWN;
      fibres[index] = base.fibre(basis.get(index));
      boolean vanishes = fibres[index].isZero();
      Polynomial source = vanishes ? base.residue(basis.get(index)) : basis.get(index);
      int from = 0;
      for (Coordinate root : Isolation.roots(base, vanishes ? base.fibre(source) : fibres[index])) {
        from = insert(root, source, from);
        sections.get(from++).zeros.set(index);
      }
    }
    chooseSamples();
  }

  /** The decomposition of the first variable's line. */
  static Stack first(Point origin, List<Polynomial> basis, BitSet used) {
    return new Stack(List.of(), origin, basis, used);
  }

  /** The stack over a cell, in which the signs of the used basis polynomials are known. */
  static Stack over(StackCell cell, List<Polynomial> basis, BitSet used) {
    List<StackCell> below = new ArrayList<>(cell.stack().below);
    below.add(cell);
    return new Stack(below, cell.stack().sample(cell.position()), basis, used);
  }

  /** Puts a root among the sections, none before {@code from}, and returns its section's place. */
  private int insert(Coordinate root, Polynomial source, int from) {
    int low = from;
    int high = sections.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      Section section = sections.get(middle);
      int order = root.separate(section.root);
      if (order == 0) {
        section.root = root.degree() < section.root.degree() ? root : section.root;
        section.source = source.degree() < section.source.degree() ? source : section.source;
        return middle;
      }
      low = order > 0 ? middle + 1 : low;
      high = order > 0 ? high : middle;
    }
    sections.add(low, new Section(root, source));
    return low;
  }

  private void chooseSamples() {
    for (int i = 0; i <= sections.size() && !sections.isEmpty(); i++) {
      Coordinate left = sections.get(Math.max(0, i - 1)).root;
      Coordinate right = sections.get(Math.min(i, sections.size() - 1)).root;
      if (i == 0) {
        samples.add(Rational.of(right.lower().floor().subtract(BigInteger.ONE)));
      } else if (i == sections.size()) {
        samples.add(Rational.of(left.upper().floor().add(BigInteger.ONE)));
      } else {
        left.separate(right);
        samples.add(simplestBetween(left.upper(), right.lower()));
      }
    }
    if (sections.isEmpty()) {
      samples.add(Rational.ZERO);
    }
  }

  /** A number in an open interval whose denominator is a power of two, about the least possible. */
  private static Rational simplestBetween(Rational low, Rational high) {
    for (int bits = 0; ; bits += 1 + bits / 16) {
      BigInteger scale = BigInteger.ONE.shiftLeft(bits);
      Rational next = Rational.of(low.times(Rational.of(scale)).floor().add(BigInteger.ONE), scale);
      if (next.compareTo(high) < 0) {
        return next;
      }
    }
  }

  int level() {
    return below.size();
  }

  StackCell below(int level) {
    return below.get(level);
  }

  /** The cells, sectors first: their samples are rational, and so cheaper to lift. */
  List<StackCell> cells() {
    List<StackCell> cells = new ArrayList<>();
    for (int first = 0; first <= 1; first++) {
      for (int position = first; position <= 2 * sections.size(); position += 2) {
        cells.add(new StackCell(this, position));
      }
    }
    return cells;
  }

  private Point sample(int position) {
    return base.with(
        position % 2 == 0
            ? new Coordinate(base, samples.get(position / 2))
            : sections.get(position / 2).root);
  }

  int sign(int index, int position) {
    if (signs[index].length == 0) {
      // A sign can change only at one of the polynomial's own roots.
      byte[] row = new byte[2 * sections.size() + 1];
      for (int i = 0; i < row.length; i++) {
        if (i % 2 == 1) {
          row[i] = sections.get(i / 2).zeros.get(index) ? 0 : row[i - 1];
        } else if (i > 0 && row[i - 1] != 0) {
          row[i] = row[i - 1];
        } else {
          row[i] = (byte) base.sign(fibres[index], samples.get(i / 2));
        }
      }
      signs[index] = row;
    }
    return signs[index][position];
  }

  /** The polynomial of least degree that gives a section between two positions, or at either. */
  Polynomial simplestCut(int one, int another) {
    return sections.subList(Math.min(one, another) / 2, (Math.max(one, another) + 1) / 2).stream()
        .map(section -> section.source)
        .min(Comparator.comparingInt(Polynomial::degree))
        .orElseThrow();
  }
}
