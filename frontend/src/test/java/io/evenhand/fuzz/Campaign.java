package io.evenhand.fuzz;

import io.evenhand.solver.Budget;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Examines the specimens of consecutive seeds, and prints each fault once it is shrunk. */
public final class Campaign {
  private static final int MOST_SHRUNK = 20;
  private static final int REPORT_EVERY = 1_000;

  private final Map<Examination.Mark, Integer> marks = new EnumMap<>(Examination.Mark.class);
  private final List<String> faults = new ArrayList<>();
  private final PrintStream out;

  Campaign(PrintStream out) {
    this.out = out;
  }

  /** Takes the first seed, the most programs and the most minutes. It counts the rules too. */
  public static void main(String[] arguments) throws Exception {
    List<String> faults =
        counted(
            Long.parseLong(arguments[0]),
            Long.parseLong(arguments[1]),
            Duration.ofMinutes(Long.parseLong(arguments[2])),
            new RuleCounter());
    System.exit(faults.isEmpty() ? 0 : 1);
  }

  /** Runs a campaign on the counter's own copy of every class, and gives the faults. */
  @SuppressWarnings("unchecked")
  static List<String> counted(long first, long programs, Duration time, RuleCounter counter)
      throws ReflectiveOperationException {
    Object faults =
        counter
            .loadClass(Campaign.class.getName())
            .getMethod("run", long.class, long.class, Duration.class, Runnable.class)
            .invoke(null, first, programs, time, (Runnable) counter::endProgram);
    counter.report(System.out);
    return (List<String>) faults;
  }

  /** Gives the faults. */
  public static List<String> run(long first, long programs, Duration time, Runnable afterEach) {
    Campaign campaign = new Campaign(System.out);
    Budget budget = Budget.unlimited().withTime(time);
    for (long done = 0; done < programs && budget.reached() == null; ) {
      campaign.examine(Specimen.of(first + done++));
      afterEach.run();
      if (done % REPORT_EVERY == 0) {
        campaign.out.println(done + " programs: " + campaign.marks);
      }
    }
    campaign.out.println("in all: " + campaign.marks);
    return campaign.faults;
  }

  void examine(Specimen specimen) {
    Examination.Mark mark = Examination.of(specimen).mark();
    marks.merge(mark, 1, Integer::sum);
    if (mark.isFault()) {
      Predicate<String> fails = text -> Examination.of(specimen.withText(text)).mark() == mark;
      Specimen least =
          faults.size() < MOST_SHRUNK
              ? specimen.withText(Shrinker.shrink(specimen.text(), fails))
              : specimen;
      faults.add("# " + mark + " " + Examination.of(least).detail() + "\n" + least);
      out.println(faults.get(faults.size() - 1));
    }
  }

  int count(Examination.Mark mark) {
    return marks.getOrDefault(mark, 0);
  }

  List<String> faults() {
    return faults;
  }
}
