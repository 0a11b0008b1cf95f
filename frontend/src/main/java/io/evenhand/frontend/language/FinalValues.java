package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Source;
import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.solver.Budget;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program's variables, whose sums are built on first use: verifying it needs none of them. */
final class FinalValues extends AbstractMap<String, ProgramValue> {
  private final Scope globals;
  private final Source source;
  private @Nullable Map<String, ProgramValue> built;

  FinalValues(Scope globals, Source source) {
    this.globals = globals;
    this.source = source;
  }

  private synchronized Map<String, ProgramValue> built() {
    if (built == null) {
      LoweringMeter meter = new LoweringMeter(source, Budget.unlimited());
      Map<String, ProgramValue> values = new LinkedHashMap<>();
      for (Map.Entry<String, Operand> entry : globals.values().entrySet()) {
        if (globals.names.contains(entry.getKey())) {
          values.put(entry.getKey(), entry.getValue().toValue(meter));
        }
      }
      built = Collections.unmodifiableMap(values);
    }
    return built;
  }

  @Override
  public Set<Map.Entry<String, ProgramValue>> entrySet() {
    return built().entrySet();
  }

  @Override
  public @Nullable ProgramValue get(Object name) {
    return built().get(name);
  }

  @Override
  public boolean containsKey(Object name) {
    return built().containsKey(name);
  }
}
