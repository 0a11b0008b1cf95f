package io.evenhand.frontend.simulate;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each name that a part of the program can see its slot. */
final class Places {
  private final @Nullable Places outer;
  private final Map<String, Integer> slots = new HashMap<>();

  /** How many slots are given out, which the program's own places count for all. */
  private int count;

  /** The program's own variables. */
  Places(Collection<String> names) {
    this(null, names);
  }

  private Places(@Nullable Places outer, Collection<String> names) {
    this.outer = outer;
    for (String name : names) {
      slots.put(name, outermost().count++);
    }
  }

  /** The same with new names, which hide any old ones. */
  Places with(Collection<String> names) {
    return new Places(this, names);
  }

  Places outermost() {
    return outer == null ? this : outer.outermost();
  }

  /** −1 for a name that nothing sets. */
  int slot(String name) {
    Integer own = slots.get(name);
    return own != null ? own : outer == null ? -1 : outer.slot(name);
  }

  int count() {
    return outermost().count;
  }
}
