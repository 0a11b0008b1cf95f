package io.evenhand.bench;

import io.evenhand.qe.QuantifierElimination;
import io.evenhand.qe.RealSolver;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.smtlib.SmtLib;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Compares solving with z3, and every fifth formula's elimination with QEPCAD and z3. A formula
 * depends on its seed alone. Each disagreement is printed as a script, with the model that either
 * side claims, so that substitution can settle it.
 */
public final class SolverFuzzer {
  private static final int BATCH = 100;
  private static final long STEPS = 50_000;
  private static final int QEPCAD_CELLS = 200_000;
  private static final String DISAGREEMENTS = "DISAGREEMENTS";

  /** A script for z3, and what it should answer. */
  private record Claim(String kind, long seed, String script, String answer) {}

  private final Map<String, Integer> counts = new TreeMap<>(Map.of(DISAGREEMENTS, 0));
  private final List<Claim> claims = new ArrayList<>();

  private SolverFuzzer() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2 || !String.join("", arguments).matches("\\d{2,18}")) {
      System.err.println("usage: SolverFuzzer FIRST_SEED COUNT");
      System.exit(2);
    }
    long first = Long.parseLong(arguments[0]);
    long count = Long.parseLong(arguments[1]);
    SolverFuzzer fuzzer = new SolverFuzzer();
    for (long done = 1; done <= count; done++) {
      fuzzer.attempt(first + done - 1);
      if (done % BATCH == 0 || done == count) {
        fuzzer.askZ3();
        System.out.println(done + " formulas: " + fuzzer.counts);
      }
    }
    System.exit(fuzzer.counts.getOrDefault(DISAGREEMENTS, 0) == 0 ? 0 : 1);
  }

  private void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  private void attempt(long seed) {
    try {
      if (seed % 5 == 0) {
        eliminate(seed);
      } else {
        solve(seed);
      }
    } catch (Budget.ExhaustedException e) {
      count("undecided here");
    } catch (RuntimeException e) {
      count(DISAGREEMENTS);
      System.out.println("; seed " + seed + " fails: " + e);
    }
  }

  private void solve(long seed) {
    String script =
        RandomScripts.DECLARATIONS
            + ("(declare-const p Bool)\n(assert " + new RandomScripts(seed).toSolve() + ")\n");
    String answer = responses(script + "(check-sat) (get-model)").get(0);
    if (answer.equals("unknown")) {
      count("undecided here");
    } else {
      claims.add(new Claim(answer, seed, script, answer));
    }
  }

  private static List<String> responses(String script) {
    List<String> responses = new ArrayList<>();
    SmtLib.run(script, new RealSolver(), responses::add, Budget.unlimited().withSteps(STEPS));
    return responses;
  }

  private void eliminate(long seed) {
    Budget budget = Budget.unlimited().withSteps(4 * STEPS);
    String text = new RandomScripts(seed).toEliminate();
    Formula problem = SmtLib.read(RandomScripts.DECLARATIONS + "(assert " + text + ")", budget);
    String ours = SmtLib.print(QuantifierElimination.simplify(problem, budget), budget);
    QepcadText qepcad = new QepcadText(problem);
    Optional<Formula> theirs =
        problem instanceof Formula.Truth
            ? Optional.empty()
            : qepcad.answer(Rivals.qepcad(qepcad.input(), QEPCAD_CELLS, 5).text());
    String other = theirs.map(answer -> SmtLib.print(answer, Budget.unlimited())).orElse(text);
    String differ = RandomScripts.DECLARATIONS + "(assert (xor " + ours + " " + other + "))\n";
    claims.add(new Claim(theirs.isPresent() ? "as QEPCAD" : "as z3", seed, differ, "unsat"));
  }

  private void askZ3() {
    while (!claims.isEmpty()) {
      StringBuilder all = new StringBuilder();
      claims.forEach(claim -> all.append(forZ3(claim.script)));
      List<String> answers =
          Rivals.z3(all.toString(), 20)
              .text()
              .lines()
              .filter(line -> line.matches("sat|unsat|unknown"))
              .toList();
      // If z3 stopped early, the script after its last answer was the cause.
      int settled = Math.min(claims.size(), answers.size() + 1);
      for (int i = 0; i < settled; i++) {
        judge(claims.get(i), i < answers.size() ? answers.get(i) : "unknown");
      }
      claims.subList(0, settled).clear();
    }
  }

  /** Setting up z3's default tactic takes longer than solving, so only a division gets it. */
  private static String forZ3(String script) {
    String tactic =
        script.contains("(/ ")
            ? "default"
            : script.contains(" Real))") ? "(then simplify nlqsat)" : "qfnra-nlsat";
    return "(push)\n" + script + "(check-sat-using (try-for " + tactic + " 2000)) (pop)\n";
  }

  private void judge(Claim claim, String answer) {
    if (answer.equals("unknown") || answer.equals(claim.answer)) {
      count(answer.equals("unknown") ? "undecided by z3" : claim.kind);
      return;
    }
    count(DISAGREEMENTS);
    String script = claim.script + "(check-sat) (get-model)\n";
    System.out.println("; seed " + claim.seed + ": " + claim.kind + ", but z3 says " + answer);
    System.out.println(script + String.join("\n", responses(script)));
    System.out.println(Rivals.z3(script, 10).text());
  }
}
