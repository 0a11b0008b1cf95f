package io.evenhand.volume.network;

import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.descent.Deepening;
import io.evenhand.volume.descent.Descent;
import org.jspecify.annotations.Nullable;

/** Branch and bound for a network. A box has a side for each input, and a cut names an input. */
public final class NetworkSearch extends Deepening<Side[], Integer> {
  private final Network network;
  private final Residue whole;

  private NetworkSearch(Network network) {
    super(0.1);
    this.network = network;
    whole = Residue.whole(network);
  }

  /** Null unless the circuit is a network. */
  public static @Nullable NetworkSearch of(Circuit circuit) {
    Network network = Network.of(circuit);
    return network == null ? null : new NetworkSearch(network);
  }

  @Override
  protected Side[] whole(Workspace workspace) {
    Side[] sides = new Side[network.inputs.size()];
    // Linear bounds are looser, but on a few uniform inputs their tails have a closed form.
    boolean linear =
        !workspace.convolves()
            || (sides.length <= EvenTail.MOST_TERMS
                && network.inputs.stream().allMatch(Input::isEven));
    for (int i = 0; i < sides.length; i++) {
      sides[i] = Side.whole(network.inputs.get(i), linear ? 2 : Knots.WANTED);
    }
    return sides;
  }

  @Override
  protected Descent<Side[], Integer> descent(Workspace workspace) {
    return new NetworkDescent(network, whole, workspace.budget(), workspace.convolves());
  }
}
