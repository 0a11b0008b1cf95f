package io.evenhand;

import io.evenhand.api.Cdf;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.repair.Repairer;
import io.evenhand.frontend.simulate.SecondOpinion;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.frontend.worst.WorstCase;
import io.evenhand.solver.Budget;
import io.evenhand.volume.draw.Distribution;
import java.util.Map;
import java.util.TreeMap;

/**
 * A population, a decision, and what is claimed of them. A problem is immutable, and any number of
 * threads may verify it at once.
 *
 * <p>Verifying starts no thread, touches no file, network, system property or native code, and
 * never prints or exits.
 */
public final class Problem {
  private final Subject subject;

  Problem(Subject subject) {
    this.subject = subject;
  }

  /**
   * Reads a program in Evenhand's language.
   *
   * @param name what results and errors call it
   * @throws InputException for a syntax error. Errors of meaning come from {@link #verify}
   */
  public static Problem parse(String name, String text) {
    return new Problem(ScriptSubject.parse(name, text, Map.of()));
  }

  /**
   * The same within a budget, for text of any size.
   *
   * @throws Budget.ExhaustedException if it ends
   */
  public static Problem parse(String name, String text, Budget budget) {
    return new Problem(ScriptSubject.parse(name, text, Map.of(), budget));
  }

  /**
   * Reads a program that draws from the distribution called {@code d} by {@code d()}.
   *
   * @throws IllegalArgumentException for a function that is plainly no CDF
   */
  public static Problem parse(String name, String text, Map<String, Cdf> distributions) {
    Map<String, Distribution> trusted = new TreeMap<>();
    for (Map.Entry<String, Cdf> entry : distributions.entrySet()) {
      trusted.put(entry.getKey(), CallersCdf.of(entry.getValue()));
    }
    return new Problem(ScriptSubject.parse(name, text, trusted));
  }

  /** Starts a problem that is made of terms instead of text. */
  public static ProblemBuilder builder(String name) {
    return new ProblemBuilder(name);
  }

  /** Verifies with {@link Options#defaults}. */
  public Result verify() {
    return verify(Options.defaults());
  }

  /**
   * Works until every verdict and width is reached, or until the budget or the heap ends. The
   * result's bounds hold either way. If the program has {@code unknown} constants, they hold for
   * every choice of them, and each finding has its {@link Result.Finding#extremes}.
   *
   * @throws InputException if the program makes a mistake, such as dividing by zero with positive
   *     probability, or asks what the engine cannot answer
   */
  public Result verify(Options options) {
    Options proving = SecondOpinion.forProof(options);
    if (subject instanceof ScriptSubject written) {
      Result proof = WorstCase.verify(written, proving, Verifier.budget(proving));
      return SecondOpinion.add(proof, written.script(), options);
    }
    return SecondOpinion.add(Verifier.verify(subject, proving), null, options);
  }

  /**
   * Looks for values of the program's holes under which it is proved to hold, and that change as
   * few decisions as it can. The result is that of the repaired program, or of this one if there is
   * no repair; {@link Result#repair} says which. When the budget ends, it has the best repair that
   * is proved so far. The same seed and steps give the same repair.
   *
   * @throws InputException if the problem has no {@code hole}, asserts nothing, or makes a mistake
   */
  public Result repair(Options options) {
    if (!(subject instanceof ScriptSubject written)) {
      throw new InputException(subject.source(), "only a program with holes can be repaired");
    }
    return Repairer.repair(written, options, Verifier.budget(options));
  }
}
