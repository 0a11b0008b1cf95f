package io.evenhand.volume.cell;

import io.evenhand.solver.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sorts terms or formulas into groups that share no draw, and so are independent. */
public final class IndependentGroups {
  private final Map<Node, Node> leader = new HashMap<>();

  private IndependentGroups() {}

  /** The positions of the roots, group by group, in order of first appearance. */
  public static List<List<Integer>> of(List<? extends Node> roots) {
    IndependentGroups groups = new IndependentGroups();
    for (Node node : Node.postOrder(roots, node -> node.soleVariable() == null)) {
      for (int i = 0; node.soleVariable() == null && i < node.childCount(); i++) {
        groups.join(node, node.child(i));
      }
    }
    Map<Node, List<Integer>> members = new LinkedHashMap<>();
    for (int i = 0; i < roots.size(); i++) {
      members.computeIfAbsent(groups.find(roots.get(i)), key -> new ArrayList<>()).add(i);
    }
    return new ArrayList<>(members.values());
  }

  private void join(Node parent, Node child) {
    if (child.firstVariable() != null) {
      Node a = find(parent);
      Node b = find(child);
      if (!a.equals(b)) {
        leader.put(b, a);
      }
    }
  }

  /** A node stands in the group of its first draw. */
  private Node find(Node node) {
    Node first = node.firstVariable();
    Node at = first == null ? node : first;
    for (Node up = leader.get(at); up != null; up = leader.get(at)) {
      Node above = leader.getOrDefault(up, up);
      leader.put(at, above);
      at = above;
    }
    return at;
  }
}
