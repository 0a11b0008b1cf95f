package io.evenhand.frontend.audit;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Criterion;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.audit.PopulationSource.Data;
import io.evenhand.frontend.audit.PopulationSource.Given;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Model;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.rows.RowAudit;
import io.evenhand.frontend.rows.RowRun;
import io.evenhand.frontend.simulate.SecondOpinion;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.frontend.whatif.CutoffRepair;
import io.evenhand.frontend.whatif.DriftAudit;
import io.evenhand.frontend.whatif.IndividualAudit;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stages of an audit, in order: table, population, program, proof, review. They share one
 * budget, and one list of remarks that none of them reads.
 */
public final class Audit {
  private Audit() {}

  /** Audits the model of this name. Only rows that hold their own decisions need none. */
  public static Result run(
      String name,
      @Nullable Model model,
      PopulationSource source,
      AuditOptions columns,
      Options options)
      throws IOException {
    return source instanceof PopulationSource.Rows
        ? SecondOpinion.ofCounts(stages(name, model, source, columns, options), options)
        : SecondOpinion.add(
            stages(name, model, source, columns, SecondOpinion.forProof(options)), null, options);
  }

  /** Repairs the cut-off of the model of this name, on a table's rows. */
  public static Result repair(
      String name, Model model, Data table, AuditOptions columns, Options options)
      throws IOException {
    if (Criteria.needsLabel(options.criterion()) && columns.label().isEmpty()) {
      throw needsLabel(table.source(), options.criterion());
    }
    return RowRun.of(
        name, model, table.source(), table.stream(), columns, options, CutoffRepair::of);
  }

  private static Result stages(
      String name,
      @Nullable Model model,
      PopulationSource source,
      AuditOptions columns,
      Options options)
      throws IOException {
    long start = System.nanoTime();
    Budget budget = Verifier.budget(options);
    Remarks remarks = new Remarks();
    Criterion criterion = options.criterion();
    boolean labelled = Criteria.needsLabel(criterion);
    Data table = source.table();
    if (labelled && columns.label().isEmpty() && table != null) {
      throw needsLabel(table.source(), criterion);
    }
    if (source instanceof PopulationSource.Rows rows) {
      RowRun.Job job =
          criterion == Criterion.INDIVIDUAL
              ? IndividualAudit::of
              : columns.vary().isPresent() ? DriftAudit::of : RowAudit::of;
      return RowRun.of(
          name, model, rows.table().source(), rows.table().stream(), columns, options, job);
    }
    requireNonNull(model);
    refuseOptionsOfRows(name, columns);
    Result.Origin origin = source instanceof Given ? Result.Origin.FILE : Result.Origin.FITTED;
    Evidence evidence;
    AuditProgram audited;
    try {
      evidence =
          table == null
              ? null
              : Evidence.read(
                  model, table.source(), table.stream(), columns, labelled, remarks, budget);
      People people;
      Roles roles;
      Binding binding;
      if (source instanceof Given given) {
        people = People.of(given.population(), budget);
        roles = Roles.of(columns, people.header()).usingLabel(labelled);
        binding =
            model
                .bind(people.header().names(), columns.inputs(), people.header().source())
                .withMissing(columns.missing());
        remarks.note(
            "The proof is about the population model in " + people.header().source() + ".");
      } else {
        people = requireNonNull(evidence).fit(remarks, budget);
        roles = evidence.roles().asFitted();
        binding = evidence.binding();
      }
      if (labelled && roles.label() == null && people.marks().trueLabel() == null) {
        throw needsLabel(people.header().source(), criterion);
      }
      audited =
          AuditProgram.of(people, roles, binding, evidence, columns, options, remarks, budget);
    } catch (Budget.ExhaustedException | OutOfMemoryError e) {
      if (origin == Result.Origin.FITTED) {
        remarks.warn(Review.TRY_ROWS);
      }
      return Snapshot.unstarted(name, origin, options, e, remarks, start, budget);
    }
    Review review =
        new Review(
            name,
            origin,
            options,
            audited,
            evidence == null ? null : evidence.tally(),
            remarks,
            start,
            budget);
    Options heard =
        options
            .listener()
            .map(own -> options.withListener(now -> own.accept(review.of(now))))
            .orElse(options);
    return review.of(Verifier.verify(Subject.of(audited.program()), heard, budget));
  }

  static void refuseOptionsOfRows(String source, AuditOptions columns) {
    Map<String, Boolean> given = new LinkedHashMap<>();
    given.put("--decision", columns.decision().isPresent());
    given.put("--weight", columns.weight().isPresent());
    given.put("--count", columns.count().isPresent());
    given.put("--within", !columns.within().isEmpty());
    given.put("--min-share", columns.minShare().isPresent());
    given.put("--difference", columns.difference().isPresent());
    given.put("--confidence", columns.confidence().isPresent());
    given.put("--vary", columns.vary().isPresent());
    given.forEach(
        (option, used) -> {
          if (used) {
            throw new InputException(
                source,
                option
                    + " applies only to an audit of the rows themselves; give the table with --rows");
          }
        });
  }

  private static InputException needsLabel(String where, Criterion criterion) {
    return new InputException(
        where,
        "the criterion " + criterion + " needs true outcomes; name them with --label COLUMN");
  }
}
