package org.lsfem.experiments.papers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;
import org.lsfem.core.Names;
import org.lsfem.core.solver.Spectrum;
import org.lsfem.experiments.Progress;
import org.lsfem.experiments.report.Report;
import org.lsfem.methods.Lsfem;
import org.lsfem.methods.Problem;

/**
 * The published tables, computed through the ordinary pipeline.
 *
 * <pre>{@code
 * List<Reproduction.Entry> entries = Reproduction.run(Lsfem.create(), List.of("ku2007")).entries();
 * }</pre>
 */
public final class Reproduction {
  private static final String SPECTRAL_TABLE = "blp1997-5.1";
  private static final List<Integer> SPECTRAL_CELLS = List.of(4, 8, 16, 32, 64, 128);

  private final List<PaperTable> tables;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Integer, Spectrum> vCycle = new TreeMap<>();

  /** One place in a table, on the mesh with so many cells a side. */
  public record Entry(String table, int cells, String column, double paper, double computed) {
    /** Only lsfem makes these, so that they can gain components. */
    @Internal
    public Entry {}
  }

  private Reproduction(List<PaperTable> tables) {
    this.tables = tables;
  }

  /** The names of all tables. */
  public static List<String> tables() {
    return PaperTables.ALL.stream().map(PaperTable::name).toList();
  }

  /**
   * Computes the named tables. A paper's name, such as "ku2007", stands for its tables, and no name
   * for all.
   */
  public static Reproduction run(Lsfem lsfem, List<String> names) {
    return run(lsfem, names, UnaryOperator.identity(), Progress.NONE);
  }

  /** The same, with a change to each problem before it is solved. */
  public static Reproduction run(
      Lsfem lsfem, List<String> names, UnaryOperator<Problem> change, Progress progress) {
    Reproduction result = new Reproduction(select(names));
    List<Printed> printed = Printed.all();
    result.tables.stream()
        .flatMap(table -> table.runs().stream())
        .forEach(run -> lsfem.check(onGrid(change, run.problem(), 4)));
    for (int k = 0; k < result.tables.size(); k++) {
      PaperTable table = result.tables.get(k);
      progress.reached((double) k / result.tables.size(), table.name());
      Map<Integer, Map<String, Double>> rows = new HashMap<>();
      for (Printed place : printed) {
        if (place.table().equals(table.name())) {
          Map<String, Double> row =
              rows.computeIfAbsent(
                  place.cells(),
                  cells -> {
                    Map<String, Double> values = new HashMap<>();
                    table
                        .runs()
                        .forEach(
                            run ->
                                values.putAll(
                                    run.columns()
                                        .apply(
                                            lsfem.discretize(
                                                onGrid(change, run.problem(), cells)))));
                    return values;
                  });
          result.entries.add(
              new Entry(
                  table.name(),
                  place.cells(),
                  place.column(),
                  place.value(),
                  requireNonNull(row.get(place.column()))));
        }
      }
      if (table.name().equals(SPECTRAL_TABLE)) {
        SPECTRAL_CELLS.forEach(
            cells ->
                result.vCycle.put(
                    cells,
                    PaperTables.spectrum(
                        lsfem.discretize(PaperTables.V_CYCLE.with("mesh.cells", cells)))));
      }
    }
    return result;
  }

  /** The entries, table by table and column by column. */
  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  /**
   * By cells a side, the spectrum of the unchanged V-cycle against the exact inverse: (5.1) of
   * Bramble, Lazarov and Pasciak (1997). It comes with that paper's Table 5.1, and is empty
   * without.
   */
  Map<Integer, Spectrum> vCycleSpectra() {
    return Collections.unmodifiableMap(vCycle);
  }

  /** Tables and charts of the computed values beside the printed ones. */
  public Report report() {
    return Comparison.report(tables, entries, vCycle);
  }

  private static Problem onGrid(UnaryOperator<Problem> change, Problem problem, int cells) {
    Problem given = problem.with("mesh.cells", cells);
    Problem changed = change.apply(given);
    if (!changed
        .settings()
        .table("mesh")
        .value("cells")
        .equals(given.settings().table("mesh").value("cells"))) {
      throw changed
          .settings()
          .table("mesh")
          .fault("cells", "the tables fix the cells a side; for other meshes use solve or study");
    }
    return changed;
  }

  private static List<PaperTable> select(List<String> names) {
    for (String name : names) {
      if (PaperTables.ALL.stream().noneMatch(table -> isNamed(table, name))) {
        throw new InputException(Names.unknown("table", name, tables()));
      }
    }
    return PaperTables.ALL.stream()
        .filter(table -> names.isEmpty() || names.stream().anyMatch(name -> isNamed(table, name)))
        .toList();
  }

  private static boolean isNamed(PaperTable table, String name) {
    return Names.same(table.name(), name)
        || Names.same(table.name().substring(0, table.name().indexOf('-')), name);
  }
}
