package io.evenhand.volume.symvol;

import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's algorithm as an engine. */
public final class SymvolEngine implements Engine {
  private final Settings settings;

  public SymvolEngine(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Volumes start(
      Map<Variable, Distribution> draws, List<Question> questions, Resources resources) {
    Refiner refiner = new Refiner(settings, resources.budget());
    Map<Question, CellSearch> distinct = new HashMap<>();
    return new Volumes(
        questions.stream()
            .map(
                asked ->
                    distinct.computeIfAbsent(
                        asked, q -> new CellSearch(q, draws, refiner, resources)))
            .toList());
  }

  /** Estimates that also tell how many boxes they took. */
  public static final class Volumes implements Estimates {
    private final List<CellSearch> searches;

    private Volumes(List<CellSearch> searches) {
      this.searches = searches;
    }

    @Override
    public Answer answer(int question) {
      return searches.get(question).answer();
    }

    @Override
    public boolean refine(int question) {
      return searches.get(question).refine();
    }

    /** The boxes counted so far for a question, those outside its condition included. */
    public long boxes(int question) {
      return searches.get(question).boxes();
    }

    /** About the mass of those boxes. */
    public double massOfBoxes(int question) {
      return searches.get(question).massOfBoxes();
    }
  }
}
