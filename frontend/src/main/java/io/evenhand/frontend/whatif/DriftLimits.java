package io.evenhand.frontend.whatif;

import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.drift.Drift;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.roles.Header;
import io.evenhand.frontend.roles.StandIns;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code --vary} says, resolved against a table's header and a model's inputs. */
record DriftLimits(String source, Binding binding, List<Limit> limits) {
  /** A name may hold commas and equals signs, so an item ends at its amount. */
  private static final Pattern ITEM =
      Pattern.compile(
          "\\G\\s*(.+?)\\s*=\\s*(?:±|\\+-|\\+/-)?\\s*([-+]?(?:\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(?:[eE][-+]?\\d{1,2})?)\\s*(%?)\\s*(?:,|$)");

  /** How far one column may drift, to either side. */
  record Limit(String column, BigDecimal amount, boolean percent) {
    String text() {
      return amount.toPlainString() + (percent ? "%" : "");
    }
  }

  static DriftLimits of(String typed, Header header, Binding binding) {
    List<Limit> limits = new ArrayList<>();
    Matcher item = ITEM.matcher(typed);
    int end = 0;
    while (item.find() && !(item.group(1).contains("=") && header.find(item.group(1)) == null)) {
      String column = header.require("--vary", item.group(1));
      Limit limit = new Limit(column, new BigDecimal(item.group(2)), !item.group(3).isEmpty());
      String fault = fault(limit, limits, binding);
      if (fault != null) {
        throw refusal(header.source(), limit, fault);
      }
      limits.add(limit);
      end = item.end();
    }
    if (limits.isEmpty() || !typed.substring(end).isBlank()) {
      throw new InputException(
          header.source(),
          "--vary cannot be read at "
              + quote(typed.substring(end).strip())
              + "; give each column an amount, as in --vary \"income=5%,age=1\"");
    }
    return new DriftLimits(header.source(), binding, List.copyOf(limits));
  }

  private static @Nullable String fault(Limit limit, List<Limit> earlier, Binding binding) {
    Vocabulary known = binding.vocabulary(limit.column);
    if (limit.amount.signum() < 0) {
      return "has a negative amount; it applies to both sides";
    } else if (earlier.stream().anyMatch(other -> other.column.equals(limit.column))) {
      return "is given twice";
    } else if (!binding.columns().contains(limit.column)) {
      return "is not read by the model, whose columns are " + Phrases.list(binding.columns());
    } else if (!known.isEmpty() || known.needsText() || binding.inputsOf(limit.column).isEmpty()) {
      return "is a category to the model, and only numbers can drift";
    }
    return known.refusesFractions()
        ? "must be a whole number for the model, so it cannot drift"
        : null;
  }

  private static InputException refusal(String source, Limit limit, String fault) {
    return new InputException(source, "--vary: the column " + quote(limit.column) + " " + fault);
  }

  /** The limits on the variables of some slots, which were made for this table. */
  List<Drift> drifts(Table table, StandIns slots) {
    List<Drift> drifts = new ArrayList<>();
    for (Limit limit : limits) {
      if (table.column(limit.column).isText()) {
        throw refusal(source, limit, "holds categories, and only numbers can drift");
      }
      int input = slots.variables().indexOf(slots.value(binding.columns().indexOf(limit.column)));
      BigDecimal amount = limit.amount.movePointLeft(limit.percent ? 2 : 0);
      drifts.add(new Drift(input, Rational.of(amount), limit.percent));
    }
    return drifts;
  }
}
