package io.evenhand.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A term or a formula: an immutable node of a graph whose parts are shared. Nodes are equal when
 * their structure is. They belong to no context and may be used from any thread.
 *
 * <p>Graphs may be far deeper than the call stack, and exponentially larger as trees. Walk them
 * with {@link #postOrder} or a {@link Rewriter}, never by plain recursion.
 */
public abstract sealed class Node permits Term, Formula {
  static final Node[] NO_CHILDREN = {};

  /** Something that a node, or any node below it, may be. */
  public enum Feature {
    /** An if-then-else term. */
    CHOICE,
    /** A product or power of terms. */
    PRODUCT,
    /** A negative power. */
    DIVISION,
    /** A root, exponential or other smooth function. */
    SMOOTH,
    QUANTIFIER;

    @SuppressWarnings("EnumOrdinal") // Only a position in a private bit set.
    int bit() {
      return 1 << ordinal();
    }
  }

  final Node[] children;
  final long hash;
  private final int features;
  private final @Nullable Variable first;
  private final boolean several;

  /**
   * Shared by nodes that were found equal, so that a deep comparison is never repeated. A race is
   * harmless: whichever write wins, the token came from an equal node.
   */
  private Object token = this;

  Node(long label, Node[] children, int ownFeatures) {
    long mixed = mix(label);
    int found = ownFeatures;
    Variable least = null;
    boolean many = false;
    for (Node child : children) {
      mixed = mix(mixed + child.hash);
      found |= child.features;
      many |= child.several;
      Variable candidate = child.firstVariable();
      if (least == null) {
        least = candidate;
      } else if (candidate != null) {
        int order = candidate.compareTo(least);
        many |= order != 0;
        least = order < 0 ? candidate : least;
      }
    }
    this.children = children;
    this.hash = mixed;
    this.features = found;
    this.first = least;
    this.several = many;
  }

  static long mix(long value) {
    long mixed = (value ^ (value >>> 31)) * 0x9E3779B97F4A7C15L + 1;
    return mixed ^ (mixed >>> 29);
  }

  /** Whether a node of the same class also agrees in everything but its children. */
  abstract boolean sameLabel(Node other);

  /** This kind of node over other children, simplified as the factories simplify. */
  abstract Node rebuild(Node[] replaced);

  /** This node as text, given its children as text. */
  abstract String show(List<String> parts);

  /** The number of direct parts: none in a variable or a constant. */
  public final int childCount() {
    return children.length;
  }

  /** A direct part, counted from 0. */
  public Node child(int index) {
    return children[index];
  }

  /** Whether this node or any below it is of a kind. It takes constant time. */
  public final boolean has(Feature feature) {
    return (features & feature.bit()) != 0;
  }

  /** The least variable that occurs here, free or bound, or null if there is none. */
  public @Nullable Variable firstVariable() {
    return first;
  }

  /** The variable that occurs here if there is exactly one, else null. */
  public final @Nullable Variable soleVariable() {
    return several ? null : firstVariable();
  }

  /** The free variables. */
  public final SortedSet<Variable> variables() {
    SortedSet<Variable> free = new TreeSet<>();
    Predicate<Node> open =
        node ->
            !(node instanceof Formula.Quantified)
                && (node.soleVariable() == null || node.has(Feature.QUANTIFIER));
    for (Node node : postOrder(List.of(this), open)) {
      Variable sole = node.soleVariable();
      if (node instanceof Formula.Quantified quantified) {
        free.addAll(quantified.free);
      } else if (sole != null && !node.has(Feature.QUANTIFIER)) {
        free.add(sole);
      }
    }
    return free;
  }

  /** Every distinct node at or below the roots, children before their parents. */
  public static List<Node> postOrder(Collection<? extends Node> roots) {
    return postOrder(roots, node -> true);
  }

  /** As {@link #postOrder(Collection)}, polling a budget at each node. */
  public static List<Node> postOrder(Collection<? extends Node> roots, Budget budget) {
    return postOrder(
        roots,
        node -> {
          budget.spend(0);
          return true;
        });
  }

  /** As {@link #postOrder(Collection)}, going below only the nodes that {@code enter} accepts. */
  public static List<Node> postOrder(Collection<? extends Node> roots, Predicate<Node> enter) {
    List<Node> order = new ArrayList<>();
    Set<Node> seen = new HashSet<>();
    List<Node> path = new ArrayList<>();
    int[] next = new int[16];
    for (Node root : roots) {
      Node visit = root;
      while (visit != null || !path.isEmpty()) {
        int top = path.size() - 1;
        if (visit != null) {
          if (seen.add(visit)) {
            next = top + 1 < next.length ? next : Arrays.copyOf(next, 2 * next.length);
            next[top + 1] = enter.test(visit) ? 0 : visit.children.length;
            path.add(visit);
          }
          visit = null;
        } else if (next[top] < path.get(top).children.length) {
          visit = path.get(top).children[next[top]++];
        } else {
          order.add(path.remove(top));
        }
      }
    }
    return order;
  }

  @Override
  public final boolean equals(@Nullable Object object) {
    return object instanceof Node other
        && hash == other.hash
        && (token == other.token || sameStructure(other));
  }

  private boolean sameStructure(Node other) {
    Deque<Node[]> pairs = new ArrayDeque<>(4);
    pairs.push(new Node[] {this, other});
    while (!pairs.isEmpty()) {
      Node a = pairs.element()[0];
      Node b = pairs.element()[1];
      if (a.hash != b.hash
          || a.getClass() != b.getClass()
          || a.children.length != b.children.length
          || !a.sameLabel(b)) {
        return false;
      }
      int open = pairs.size();
      for (int i = 0; i < a.children.length; i++) {
        if (a.children[i].token != b.children[i].token) {
          pairs.push(new Node[] {a.children[i], b.children[i]});
        }
      }
      if (pairs.size() == open) {
        pairs.pop();
        // Always keeping the same one of two tokens makes the loop end.
        Object kept =
            System.identityHashCode(a.token) <= System.identityHashCode(b.token)
                ? a.token
                : b.token;
        a.token = kept;
        b.token = kept;
      }
    }
    return true;
  }

  @Override
  public final int hashCode() {
    return Long.hashCode(hash);
  }

  /** A sketch for people to read, cut short where the graph is large. */
  @Override
  public final String toString() {
    return sketch(2000);
  }

  private String sketch(int room) {
    if (room < 4 && children.length > 0) {
      return "...";
    }
    List<String> parts = new ArrayList<>();
    for (Node child : children) {
      parts.add(child.sketch(room / Math.max(2, children.length)));
    }
    return show(parts);
  }
}
