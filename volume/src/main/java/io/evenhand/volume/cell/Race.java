package io.evenhand.volume.cell;

/** Two rules for one branch, where neither is known to be the better. The leader works the most. */
public final class Race extends Part {
  /** How many steps the leader takes for each one of the other's. */
  private static final int LEAD = 6;

  private final Part first;
  private final Part second;

  public Race(Part first, Part second) {
    this.first = first;
    this.second = second;
  }

  @Override
  protected boolean improve(Workspace workspace) {
    Part leader = cost(first) <= cost(second) ? first : second;
    Part other = leader.equals(first) ? second : first;
    boolean othersTurn = LEAD * other.work() < leader.work();
    Part next = leader.finished() || (othersTurn && !other.finished()) ? other : leader;
    next.refine(workspace);
    learn(next.yes(), next.no());
    learnRate(next.rate());
    return !first.finished() || !second.finished();
  }

  /** At first order, this does not change with more work. */
  private static double cost(Part part) {
    return (part.yes().width() + part.no().width()) * part.work();
  }
}
