package io.evenhand.frontend.fit;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.fit.FittedPopulation.Draw;
import io.evenhand.frontend.fit.FittedPopulation.Form;
import io.evenhand.frontend.fit.FittedPopulation.Part;
import io.evenhand.frontend.fit.FittedPopulation.Share;
import io.evenhand.frontend.language.Syntax;
import io.evenhand.frontend.text.Phrases;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Prints a fitted population as a program. */
final class PopulationWriter {
  private static final int WIDTH = 100;
  private static final String INDENT = "    ";

  private static final String INTRODUCTION =
      """
      #
      # A model of the people in %s, for `evenhand audit --population`. You may edit it.
      #
      # A person belongs to a group, and within it is of one of a few kinds. Within a kind the
      # columns are independent; mixing the kinds makes them depend on each other.
      #
      #   categorical({value: share, ...})    draws one of the values
      #   step([(low, high, share), ...])     draws evenly from one of the ranges
      #
      # The shares of each draw must sum to 1.
      """;

  private final StringBuilder text = new StringBuilder();
  private final FittedPopulation population;
  private final String missing;
  private int depth;

  PopulationWriter(FittedPopulation population) {
    this.population = population;
    Set<String> names = new HashSet<>();
    for (List<Part> path = List.of(population.root());
        !path.isEmpty();
        path = path.get(0).branches()) {
      path.get(0).draws().forEach(draw -> names.add(draw.name()));
    }
    missing = PopulationFormat.freeName("MISSING", names);
  }

  String text() {
    line(PopulationFormat.FIRST_LINE);
    text.append(INTRODUCTION.replace("%s", count(population.rows(), "row")));
    line("# The category \"" + DataColumn.USUAL_BLANK + "\" stands for missing text.");
    population.comments().forEach(comment -> line("#\n# " + Phrases.oneLine(comment)));
    if (!population.gappy().isEmpty()) {
      line("\n# Stands for a missing number. No real value may equal it.");
      line(missing + " = " + population.missing());
    }
    line("\ndef popModel():");
    depth = 1;
    part(population.root());
    text.append('\n');
    for (String column : population.gappy()) {
      String flag = Syntax.name(PopulationFormat.missingFlag(column));
      line(flag + " = " + Syntax.name(column) + " == " + missing);
    }
    List<String> names = population.sensitive().stream().map(Syntax::name).toList();
    line("sensitiveAttribute(" + String.join(", ", names) + ")");
    if (population.label() != null) {
      line("trueLabel(" + Syntax.name(population.label()) + ")");
    }
    return text.toString();
  }

  private void part(Part part) {
    if (!part.comment().isEmpty()) {
      line(
          "# "
              + part.comment()
              + (part.draws().isEmpty() ? "\n" + INDENT.repeat(depth) + "pass" : ""));
    }
    part.draws().forEach(this::draw);
    int last = part.branches().size() - 1;
    for (int i = 0; i <= last; i++) {
      if (last > 0) {
        String test = test(part.draws().get(0), i);
        line(i == last ? "else:  # " + test : (i == 0 ? "if " : "elif ") + test + ":");
      }
      depth += Integer.signum(last);
      part(part.branches().get(i));
      depth -= Integer.signum(last);
    }
  }

  private String test(Draw fork, int branch) {
    String name = Syntax.name(fork.name());
    return fork.form() == Form.CONDITION
        ? (branch == 0 ? "not " : "") + name
        : name + " == " + literal(fork, fork.shares().get(branch).low());
  }

  private void draw(Draw draw) {
    String start = Syntax.name(draw.name()) + " = ";
    List<String> entries = new ArrayList<>();
    for (Share share : draw.shares()) {
      String low = literal(draw, share.low());
      entries.add(
          draw.form() == Form.RANGES
              ? "(" + low + ", " + literal(draw, share.high()) + ", " + share.mass() + ")"
              : low + ": " + share.mass());
    }
    if (draw.form() == Form.CONDITION) {
      line(start + "bernoulli(" + draw.shares().get(1).mass() + ")");
    } else if (draw.form() == Form.RANGES) {
      call(start + "step([", entries, "])");
    } else if (entries.size() > 1) {
      call(start + "categorical({", entries, "})");
    } else {
      line(start + literal(draw, draw.shares().get(0).low()));
    }
  }

  private void call(String opening, List<String> items, String closing) {
    String whole = opening + String.join(", ", items) + closing;
    int room = WIDTH - depth * INDENT.length();
    if (whole.length() <= room) {
      line(whole);
      return;
    }
    line(opening);
    StringBuilder filled = new StringBuilder(INDENT);
    for (String item : items) {
      if (filled.length() > INDENT.length() && filled.length() + item.length() + 1 > room) {
        line(filled.toString().stripTrailing());
        filled.setLength(INDENT.length());
      }
      filled.append(item).append(", ");
    }
    line(filled.substring(0, filled.length() - 2) + closing);
  }

  private void line(String line) {
    text.append(INDENT.repeat(depth)).append(line).append('\n');
  }

  private String literal(Draw draw, String value) {
    boolean absent = value.equals(population.missing()) && population.gappy().contains(draw.name());
    return draw.form() == Form.CATEGORIES ? Syntax.string(value) : absent ? missing : value;
  }
}
