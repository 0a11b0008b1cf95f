package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.WhatIfTest.Person;
import io.evenhand.api.AuditOptions;
import io.evenhand.api.Criterion;
import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Repair.Outcome;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.solver.Rational;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CutoffRepairTest {
  private static Result repair(String table, AuditOptions columns, Options options)
      throws IOException {
    return WhatIfTest.model().repair("table", WhatIfTest.stream(table), columns, options);
  }

  /** The scores are halves, so the whole numbers make every cut. */
  @Test
  void theRepairChangesAsLittleAsTheBestOfAllCutoffs() throws IOException {
    Random random = new Random(1);
    List<Outcome> seen = new ArrayList<>();
    for (int trial = 0; trial < Integer.getInteger("trials", 30); trial++) {
      List<Person> people = Person.some(random, random.nextInt(4, 25));
      AuditOptions columns = WhatIfTest.anyColumns(random);
      Options options = WhatIfTest.anyCriterion(random).withEpsilon(random.nextInt(1, 5) / 10.0);
      boolean weighted = columns.weight().isPresent();
      int all = people.stream().mapToInt(own -> weighted ? own.weight() : 1).sum();
      Rational fewest = null;
      for (int level = -6; level <= 6; level++) {
        int cutoff = level;
        List<Boolean> decisions = people.stream().map(own -> own.score() > cutoff).toList();
        if (WhatIfTest.recorded(people, decisions, columns, options).verdict().orElseThrow()
            == Verdict.HOLDS) {
          int changed =
              people.stream()
                  .filter(own -> (own.score() > cutoff) != (own.score() > 0))
                  .mapToInt(own -> weighted ? own.weight() : 1)
                  .sum();
          fewest =
              fewest == null ? Rational.of(changed, all) : fewest.min(Rational.of(changed, all));
        }
      }
      Result result = repair(Person.table(people, List.of()), columns, options);
      Repair found = result.repair().orElseThrow();
      seen.add(found.outcome());
      assertEquals(
          fewest,
          found.changed().map(share -> share.exact().orElseThrow()).orElse(null),
          "trial " + trial);
      if (fewest != null) {
        double cutoff = found.holes().get(0).value().doubleValue();
        List<Boolean> decisions = people.stream().map(own -> own.score() > cutoff).toList();
        assertEquals(
            WhatIfTest.recorded(people, decisions, columns, options).findings(), result.findings());
      }
    }
    assertTrue(seen.containsAll(List.of(Outcome.UNCHANGED, Outcome.REPAIRED)), seen.toString());
  }

  @Test
  void itTellsWhoGainsAndWhatEachCutoffDoes() throws IOException {
    // The scores are 2, -1, -4 in group a, and 3, 1, -5 in group b.
    String table = "g,x,y,paid\na,12,0,1\na,9,0,1\na,6,0,\nb,11,0,1\nb,9,0,0\nb,3,0,0\n";
    AuditOptions columns = AuditOptions.defaults().withSensitive("g").withLabel("paid");
    Repair found = repair(table, columns, Options.auditDefaults()).repair().orElseThrow();
    assertEquals(Rational.of(3, 2), found.holes().get(0).value());
    assertEquals(Rational.of(1, 3), found.shifts().get(1).loss().exact().orElseThrow());
    assertEquals(Rational.ZERO, found.shifts().get(0).loss().exact().orElseThrow());
    Repair.Cutoff point =
        found.cutoffs().stream().filter(own -> own.cutoff() == 1.5).findFirst().orElseThrow();
    assertEquals(1, point.value().orElseThrow());
    assertEquals(2 / 6.0, point.selected(), 1e-12);
    assertEquals(4 / 5.0, point.accuracy().orElseThrow(), 1e-12);

    // With the other class favoured, those at or below the cut-off are selected.
    Result mirrored =
        repair(
            table,
            columns.withFavourable("0").withCutoff(new BigDecimal("-4.5")),
            Options.auditDefaults());
    assertEquals(
        Rational.of(1, 6),
        mirrored.repair().orElseThrow().changed().orElseThrow().exact().orElseThrow());
    assertEquals(Verdict.HOLDS, mirrored.verdict().orElseThrow());
  }

  /** Group a's precision is always 1. Group b's best is undeserving, so b's is at most a half. */
  @Test
  void noRepairExistsOnlyWhereThatIsProved() throws IOException {
    String table = "g,x,y,paid\na,20,0,1\nb,15,0,0\nb,%s,0,1\n";
    AuditOptions columns = AuditOptions.defaults().withSensitive("g").withLabel("paid");
    Options options = Options.auditDefaults().withCriterion(Criterion.PREDICTIVE_PARITY);
    assertEquals(
        Outcome.IMPOSSIBLE,
        repair(table.formatted("14"), columns, options).repair().orElseThrow().outcome());
    // Here a cut-off exists, but between scores that are too close to part.
    assertEquals(
        Outcome.NOT_FOUND,
        repair(table.formatted("15.0000000000001"), columns, options)
            .repair()
            .orElseThrow()
            .outcome());
  }
}
