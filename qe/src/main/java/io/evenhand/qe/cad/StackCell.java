package io.evenhand.qe.cad;

import java.util.List;

/** A cell of a stack. Even positions are sectors, and odd ones the sections between them. */
record StackCell(Stack stack, int position) {
  int level() {
    return stack.level();
  }

  boolean isSection() {
    return position % 2 == 1;
  }

  /** The cell of a level, up to its own, that this one lies over. */
  StackCell at(int level) {
    return level == level() ? this : stack.below(level);
  }

  /** The sign here of a product of powers of the basis, from this level down. */
  int sign(List<Projection.Power> powers) {
    int sign = 1;
    for (Projection.Power power : powers) {
      int own = at(power.level()).sign(power.index());
      sign *= power.exponent() % 2 == 0 ? own * own : own;
    }
    return sign;
  }

  /** The sign here of a basis polynomial of this level. */
  int sign(int index) {
    return stack.sign(index, position);
  }
}
