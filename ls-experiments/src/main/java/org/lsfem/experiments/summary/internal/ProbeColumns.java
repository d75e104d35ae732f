package org.lsfem.experiments.summary.internal;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lsfem.experiments.report.Column;
import org.lsfem.experiments.report.Table;

/** The values at the probes, as columns of a table with one result a row. */
public final class ProbeColumns {
  private static final int MAX_PROBES = 3;

  private ProbeColumns() {}

  /** The columns that any of these results has, by heading. */
  public static Map<String, ToDoubleFunction<Figures>> of(List<Figures> results) {
    Map<String, ToDoubleFunction<Figures>> columns = new LinkedHashMap<>();
    results.forEach(result -> addProbes(result, columns));
    return columns;
  }

  /** Says so if some probes have no column. */
  public static Optional<String> note(List<Figures> results) {
    return results.stream().anyMatch(result -> result.items("probes").size() > MAX_PROBES)
        ? Optional.of("Only the first " + MAX_PROBES + " probes are shown; the JSON has all.")
        : Optional.empty();
  }

  /** A table with a row for each level of refinement; none if the problem has no probes. */
  public static Optional<Table> byLevel(List<Figures> levels) {
    Map<String, ToDoubleFunction<Figures>> figures = of(levels);
    if (figures.isEmpty()) {
      return Optional.empty();
    }
    List<Column> columns = new ArrayList<>(List.of(Column.of("unknowns")));
    figures.keySet().forEach(name -> columns.add(Column.scientific(name, 6)));
    Table.Builder table = Table.builder("Probes", columns);
    for (Figures level : levels) {
      List<@Nullable Object> row = new ArrayList<>();
      row.add(level.get("unknowns"));
      figures.values().forEach(figure -> row.add(Figures.cell(figure.applyAsDouble(level))));
      table.row(row);
    }
    note(levels).ifPresent(table::note);
    return Optional.of(table.build());
  }

  /** A figure for each component of each field at the first probes. */
  private static void addProbes(Figures result, Map<String, ToDoubleFunction<Figures>> figures) {
    List<Figures> probes = result.items("probes");
    for (int i = 0; i < Math.min(probes.size(), MAX_PROBES); i++) {
      int probe = i;
      for (String field : probes.get(probe).keys()) {
        int components = atProbe(result, probe, field).size();
        for (int k = 0; k < components; k++) {
          int axis = k;
          String component =
              components == 1
                  ? ""
                  : " " + (components > 3 ? k + 1 + "" : "xyz".substring(k, k + 1));
          figures.putIfAbsent(
              field + component + " at probe " + (probe + 1),
              run ->
                  Iterables.get(atProbe(run, probe, field), axis, null) instanceof Number value
                      ? value.doubleValue()
                      : Double.NaN);
        }
      }
    }
  }

  private static List<?> atProbe(Figures result, int probe, String field) {
    List<Figures> probes = result.items("probes");
    Object value = probe < probes.size() ? probes.get(probe).get(field) : null;
    return value instanceof List<?> vector ? vector : Stream.ofNullable(value).toList();
  }
}
