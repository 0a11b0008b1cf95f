package io.evenhand.frontend.program;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import java.util.Map;

/**
 * What a variable holds. True and False are 1 and 0, and a string is its category's code.
 *
 * @param categories the code of each string that it may be; none for a number. Within a program,
 *     one string has one code
 * @param isCategory where the term is a code and not a number: usually everywhere or nowhere
 * @param unset where the variable was never assigned, and the term means nothing: usually nowhere
 */
public record ProgramValue(
    Term term, Map<String, Rational> categories, Formula isCategory, Formula unset) {
  public static ProgramValue number(Term term) {
    return new ProgramValue(term, Map.of(), Formula.FALSE, Formula.FALSE);
  }

  public static ProgramValue category(Term code, Map<String, Rational> categories) {
    return new ProgramValue(code, categories, Formula.TRUE, Formula.FALSE);
  }

  public static ProgramValue truth(Formula condition) {
    return number(Term.choice(condition, Term.ONE, Term.ZERO));
  }
}
