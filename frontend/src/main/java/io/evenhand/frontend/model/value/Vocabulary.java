package io.evenhand.frontend.model.value;

import io.evenhand.frontend.text.Padding;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The categories that a model knows for one column, and which of them a cell means.
 *
 * <p>A cell means the category with exactly its text. Failing that, padding is ignored, then letter
 * case, then how a number is spelt, each time only if that leaves one category. A file may name
 * only some categories, as when the first has no dummy. A near miss may then be a category of its
 * own, and is taken as one if the column has the exact spelling too.
 */
public final class Vocabulary {
  public static final Vocabulary NONE = all(List.of());

  private enum Trait {
    PARTIAL,
    MANGLED,
    TEXTUAL,
    WHOLE
  }

  private final Set<String> names;
  private final List<Predicate<String>> hashed;
  private final Set<Trait> traits;
  private final Set<String> gaps;
  private final long positions;
  private final Map<Likeness, Map<String, List<String>>> byKey = new EnumMap<>(Likeness.class);

  private Vocabulary(
      Collection<String> names,
      List<Predicate<String>> hashed,
      Set<Trait> traits,
      Set<String> gaps,
      long positions) {
    this.positions = positions;
    this.names = new LinkedHashSet<>(names);
    this.hashed = hashed;
    this.traits = traits;
    this.gaps = gaps;
    for (Likeness likeness : Likeness.values()) {
      if (likeness != Likeness.PUNCTUATION || traits.contains(Trait.MANGLED)) {
        byKey.put(likeness, indexed(likeness));
      }
    }
  }

  private Map<String, List<String>> indexed(Likeness likeness) {
    Map<String, List<String>> index = new HashMap<>();
    for (String name : names) {
      String key = likeness.key(name);
      if (key != null) {
        index.computeIfAbsent(key, absent -> new ArrayList<>()).add(name);
      }
    }
    return index;
  }

  /** Every category of the training data. */
  public static Vocabulary all(Collection<String> names) {
    return new Vocabulary(names, List.of(), Set.of(), Set.of(), 0);
  }

  /** Some of the categories of the training data. */
  public static Vocabulary some(Collection<String> names) {
    return new Vocabulary(names, List.of(), Set.of(Trait.PARTIAL), Set.of(), 0);
  }

  /** The categories in the names of dummies, whose punctuation an exporter may have replaced. */
  public static Vocabulary ofDummies(Collection<String> names) {
    return new Vocabulary(names, List.of(), Set.of(Trait.PARTIAL, Trait.MANGLED), Set.of(), 0);
  }

  /**
   * Categories that a file stores only as hashes, so that they can be recognised but not listed.
   */
  public static Vocabulary ofHashes(Predicate<String> known, boolean complete) {
    return new Vocabulary(
        List.of(),
        List.of(known),
        complete ? Set.of(Trait.TEXTUAL) : Set.of(Trait.TEXTUAL, Trait.PARTIAL),
        Set.of(),
        0);
  }

  /** No categories, but words that stand for a missing value. */
  public static Vocabulary ofGaps(Collection<String> words) {
    return new Vocabulary(List.of(), List.of(), Set.of(), Set.copyOf(words), 0);
  }

  /** No categories, but the model needs the cells as they are spelt, even if they are numbers. */
  public static Vocabulary ofText() {
    return new Vocabulary(List.of(), List.of(), Set.of(Trait.TEXTUAL), Set.of(), 0);
  }

  /** No categories, but a number with a fraction is invalid. */
  public static Vocabulary ofWholeNumbers() {
    return new Vocabulary(List.of(), List.of(), Set.of(Trait.WHOLE), Set.of(), 0);
  }

  /**
   * Categories that the model knows only by their positions, of which this is the highest shown.
   */
  public static Vocabulary ofPositions(int highest) {
    return new Vocabulary(List.of(), List.of(), Set.of(), Set.of(), highest + 1L);
  }

  /** What either knows. */
  public Vocabulary and(Vocabulary other) {
    return new Vocabulary(
        Stream.concat(names.stream(), other.names.stream()).toList(),
        Stream.concat(hashed.stream(), other.hashed.stream()).toList(),
        Set.copyOf(Stream.concat(traits.stream(), other.traits.stream()).toList()),
        Set.copyOf(Stream.concat(gaps.stream(), other.gaps.stream()).toList()),
        Math.max(positions, other.positions));
  }

  /**
   * Whether a model that names no categories could be telling apart more than so many spellings.
   */
  public boolean mayPartMoreThan(long count) {
    return isEmpty() && (positions > count || traits.contains(Trait.TEXTUAL));
  }

  public boolean isEmpty() {
    return names.isEmpty() && hashed.isEmpty();
  }

  /** Whether a category that it does not know was not in the training data. */
  public boolean isComplete() {
    return !isEmpty() && !traits.contains(Trait.PARTIAL);
  }

  /**
   * Whether a fraction is invalid. No term says that a number is whole, so a column that has one is
   * passed as text, value by value.
   */
  public boolean refusesFractions() {
    return traits.contains(Trait.WHOLE);
  }

  /** The words that the file declares to stand for a missing value. */
  public Set<String> gaps() {
    return gaps;
  }

  private boolean has(String text) {
    return names.contains(text) || hashed.stream().anyMatch(known -> known.test(text));
  }

  /** Whether a category has this text, apart from padding. */
  public boolean knows(String cell) {
    return !alike(cell, Likeness.PADDING).isEmpty();
  }

  /** Whether two categories differ only in padding. */
  public boolean needsPadding() {
    return byKey.getOrDefault(Likeness.PADDING, Map.of()).size() < names.size();
  }

  /** Some categories that spell one number, as 1.1 and 1.10 do; else none. */
  public List<String> clashingNumbers() {
    return byKey.getOrDefault(Likeness.NUMBER, Map.of()).values().stream()
        .filter(same -> same.size() > 1)
        .min(Comparator.comparing(same -> same.get(0)))
        .orElse(List.of());
  }

  /** Whether the model needs the cells as they are spelt, whatever they are. */
  public boolean needsText() {
    return traits.contains(Trait.TEXTUAL) || !clashingNumbers().isEmpty();
  }

  /** Whether reading these cells as numbers would change what one of them means. */
  public boolean needsText(Collection<String> cells) {
    Map<String, String> meant = meanings(cells);
    return cells.stream()
        .anyMatch(cell -> !Objects.equals(meant.get(cell), sole(alike(cell, Likeness.NUMBER))));
  }

  private static @Nullable String sole(List<String> fitting) {
    return fitting.size() == 1 ? fitting.get(0) : null;
  }

  private List<String> alike(String cell, Likeness likeness) {
    String key = likeness.key(cell);
    if (key == null) {
      return List.of();
    }
    List<String> listed = byKey.getOrDefault(likeness, Map.of()).getOrDefault(key, List.of());
    return hashed.isEmpty()
        ? listed
        : Stream.concat(listed.stream(), likeness.guesses(cell, key).filter(this::has))
            .distinct()
            .toList();
  }

  /**
   * The category that each of a column's distinct cells means. A cell that means none is left out.
   */
  public Map<String, String> meanings(Collection<String> cells) {
    Set<String> present = new HashSet<>();
    cells.forEach(cell -> present.add(Padding.removed(cell)));
    // The cells that hashes recognise show how the categories are spelt.
    Vocabulary listed =
        hashed.isEmpty() ? this : and(all(cells.stream().filter(this::has).toList()));
    Map<String, String> meant = new HashMap<>();
    for (String cell : cells) {
      String name = has(cell) ? cell : listed.nearest(cell, present);
      if (name != null) {
        meant.put(cell, name);
      }
    }
    return meant;
  }

  private @Nullable String nearest(String cell, Set<String> present) {
    for (Likeness likeness : byKey.keySet()) {
      // A name that the column has as it stands is not the mangled form of another.
      List<String> fitting =
          alike(cell, likeness).stream()
              .filter(
                  name ->
                      likeness != Likeness.PUNCTUATION || !present.contains(Padding.removed(name)))
              .toList();
      if (!fitting.isEmpty()) {
        String name = Padding.removed(fitting.get(0));
        boolean ownCategory =
            !isComplete()
                && present.contains(name)
                && !Likeness.isSlip(Padding.removed(cell), name);
        return ownCategory ? null : sole(fitting);
      }
    }
    return null;
  }
}
