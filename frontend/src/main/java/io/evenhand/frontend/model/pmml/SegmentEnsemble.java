package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Combines the answers of a MiningModel's segments by sum, average or vote. */
final class SegmentEnsemble {
  private static final String METHOD = "multipleModelMethod";

  /** A segment's answer, which counts where its predicate holds. */
  record Member(Element segment, Formula applies, ModelAnswer answer) {}

  private final Element segmentation;
  private final List<Member> members;
  private final String method;
  private final String onMissing;

  SegmentEnsemble(Element segmentation, List<Member> members) {
    this.segmentation = segmentation;
    this.members = members;
    this.method = Xml.standard(segmentation.get(METHOD));
    this.onMissing = segmentation.get("missingPredictionTreatment", "continue");
    if (!Set.of("continue", "returnMissing", "skipSegment").contains(onMissing)) {
      throw segmentation.unsupportedValue("missingPredictionTreatment");
    }
  }

  private Rational weight(int index) {
    return method.startsWith("weighted")
        ? members.get(index).segment.real("weight", 1)
        : Rational.ONE;
  }

  private static Formula abstains(Member member) {
    return member.applies.and(member.answer.value().unusable());
  }

  private static Formula counts(Member member) {
    return member.applies.and(member.answer.value().unusable().not());
  }

  private static Term indicator(Formula condition) {
    return Term.choice(condition, Term.ONE, Term.ZERO);
  }

  private Term total(IntFunction<Rational> weight, Function<Member, Term> part) {
    Sum.Builder sum = new Sum.Builder();
    for (int i = 0; i < members.size(); i++) {
      sum.add(weight.apply(i), part.apply(members.get(i)));
    }
    return sum.build();
  }

  /** The weighted sum, or average, of a number from each member. */
  private Value gather(Function<ModelAnswer, Term> part, boolean average, boolean skips) {
    Function<Member, Formula> present = skips ? SegmentEnsemble::counts : Member::applies;
    Term sum =
        total(this::weight, m -> Term.choice(present.apply(m), part.apply(m.answer), Term.ZERO));
    Formula missing = Formula.any(members.stream().map(present).toList()).not();
    if (!skips) {
      missing = missing.or(Formula.any(members.stream().map(SegmentEnsemble::abstains).toList()));
    } else if (segmentation.number("missingThreshold", 1) < 1) {
      Term allowed =
          total(this::weight, m -> indicator(m.applies))
              .times(segmentation.real("missingThreshold"));
      missing = missing.or(abstentions().compare(Relation.GREATER, allowed));
    }
    Term weights = total(this::weight, member -> indicator(present.apply(member)));
    if (average && weights.equals(Term.ZERO)) {
      return Value.absent();
    }
    return Value.of(average ? sum.dividedBy(weights) : sum, missing);
  }

  private Term abstentions() {
    return total(this::weight, member -> indicator(abstains(member)));
  }

  Prediction regress() {
    boolean average = method.equals("average") || method.equals("weightedAverage");
    if (!average && !method.equals("sum") && !method.equals("weightedSum")) {
      throw segmentation.unsupportedValue(METHOD);
    }
    return Prediction.ofScore(
        gather(answer -> answer.value().term(), average, onMissing.equals("skipSegment")));
  }

  Prediction classify(List<String> declared, ModelWorkspace workspace) {
    List<String> found = ModelAnswer.classesOf(members.stream().map(Member::answer).toList());
    List<String> classes = new ArrayList<>(declared);
    found.stream().filter(name -> new Categories(declared).indexOf(name) < 0).forEach(classes::add);
    workspace.spend((long) Links.checkClasses(classes.size()) * classes.size() * members.size());
    List<Value> shares = new ArrayList<>();
    if (method.equals("average") || method.equals("weightedAverage")) {
      for (String name : classes) {
        shares.add(
            gather(
                a -> a.probability(name, segmentation).term(),
                true,
                onMissing.equals("skipSegment")));
      }
      return Prediction.ofLargest(classes, shares, true, workspace);
    }
    if (!method.equals("majorityVote") && !method.equals("weightedMajorityVote")) {
      throw segmentation.unsupportedValue(METHOD);
    }
    boolean skips = !onMissing.equals("returnMissing");
    boolean canTie =
        classes.size() > 2
            || members.size() % 2 == 0
            || !members.stream().allMatch(member -> counts(member).equals(Formula.TRUE));
    if (canTie && method.equals("majorityVote")) {
      workspace.assume("A tied vote goes to the class that an earlier segment chose, as in JPMML.");
    }
    List<Value> ranks = new ArrayList<>();
    List<Formula> outvoted = new ArrayList<>(List.of(Formula.of(onMissing.equals("continue"))));
    for (String name : classes) {
      Function<Member, Term> vote = m -> Term.choice(m.applies, m.answer.vote(name), Term.ZERO);
      Value share = gather(answer -> answer.vote(name), true, skips);
      shares.add(share);
      ranks.add(
          Value.of(
              total(i -> canTie ? withPrecedence(i, classes) : weight(i), vote), share.missing()));
      Term lead = abstentions().minus(total(this::weight, vote));
      outvoted.add(
          abstentions().equals(Term.ZERO)
              ? Formula.FALSE
              : lead.compare(Relation.GREATER, Term.ZERO));
    }
    Value label = Links.largest(ranks, i -> Value.of(classes.get(i)), workspace);
    return new Prediction(classes, label, shares, true).unless(Formula.all(outvoted));
  }

  /**
   * A vote with a bonus that halves from each segment to the next. All bonuses together are less
   * than one vote, and each outweighs all later ones, so they only settle ties.
   */
  private Rational withPrecedence(int index, List<String> classes) {
    boolean settled =
        index > 0 && classes.size() == 2 && counts(members.get(0)).equals(Formula.TRUE);
    return settled || !method.equals("majorityVote")
        ? weight(index)
        : Rational.ONE.plus(Rational.HALF.pow(index + 1));
  }
}
