package io.evenhand.frontend.model.value;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The shape of a binary tree that a file stores as arrays. Branches may share their subtrees. */
public final class Tree {
  /** A node that can be reached, with its children's places in the list; -1 at a leaf. */
  private record Vertex(int node, int yes, int no) {}

  /** Children first, and so the root last. */
  private final List<Vertex> vertices = new ArrayList<>();

  /**
   * Checks the shape. The arrays may hold other trees too.
   *
   * @param yes each node's child where its test holds; negative at a leaf
   * @param no each node's other child
   */
  public Tree(int[] yes, int[] no, int root) {
    Map<Integer, Integer> places = new HashMap<>();
    Set<Integer> entered = new HashSet<>(List.of(root));
    Deque<Integer> path = new ArrayDeque<>(List.of(root));
    while (!path.isEmpty()) {
      int node = path.element();
      if (node < 0 || node >= yes.length || node >= no.length) {
        throw new ModelFault("a branch leads to node " + node + ", which does not exist");
      }
      int first = places.getOrDefault(yes[node], -1);
      int second = places.getOrDefault(no[node], -1);
      if (yes[node] < 0 || (first >= 0 && second >= 0)) {
        places.put(path.pop(), vertices.size());
        vertices.add(new Vertex(node, first, second));
      } else {
        path.push(first < 0 ? yes[node] : no[node]);
        if (!entered.add(path.element())) {
          throw new ModelFault("the branches form a cycle through node " + path.element());
        }
      }
    }
  }

  /** The nodes that test something. */
  public IntStream branches() {
    return vertices.stream().filter(vertex -> vertex.yes >= 0).mapToInt(Vertex::node);
  }

  public IntStream leaves() {
    return vertices.stream().filter(vertex -> vertex.yes < 0).mapToInt(Vertex::node);
  }

  /** The tree as nested choices. */
  public Term term(IntFunction<Formula> test, IntFunction<Term> leaf, ModelWorkspace workspace) {
    workspace.spend(8L * vertices.size());
    List<Term> terms = new ArrayList<>(vertices.size());
    for (Vertex vertex : vertices) {
      workspace.spend(0);
      terms.add(
          vertex.yes < 0
              ? leaf.apply(vertex.node)
              : Term.choice(test.apply(vertex.node), terms.get(vertex.yes), terms.get(vertex.no)));
    }
    return terms.get(terms.size() - 1);
  }
}
