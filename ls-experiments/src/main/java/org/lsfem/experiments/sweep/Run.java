package org.lsfem.experiments.sweep;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lsfem.core.plugin.Settings;
import org.lsfem.experiments.Failure;
import org.lsfem.experiments.problem.ProblemFiles;
import org.lsfem.methods.Problem;

/** One combination of a sweep's values, with its result or its failure. */
public final class Run {
  private final Map<String, Object> parameters;
  private final List<String> ignored;
  private final Outcome outcome;
  private final boolean reused;

  Run(Map<String, Object> parameters, List<String> ignored, Outcome outcome, boolean reused) {
    this.parameters = Collections.unmodifiableMap(parameters);
    this.ignored = List.copyOf(ignored);
    this.outcome = outcome;
    this.reused = reused;
  }

  /** The value of each varied key. */
  public Map<String, Object> parameters() {
    return parameters;
  }

  /** The keys that were left out of this run, because only the plugins of other runs know them. */
  public List<String> ignoredKeys() {
    return ignored;
  }

  /** The figures, as {@code Solution.toMap()} gives them; empty if the run failed. */
  public Map<String, Object> result() {
    return outcome.result();
  }

  /** Why there is no result, if there is none. */
  public Optional<Failure> failure() {
    return outcome.failure();
  }

  /** What its solve warned of, each once. A stored run keeps its warnings. */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /** Whether the run was found in the store, and so was not solved again. */
  public boolean isReused() {
    return reused;
  }

  /** The run's object in the JSON result. */
  Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("parameters", ProblemFiles.stored(Problem.create().withSettings(asTable(parameters))));
    if (!ignored.isEmpty()) {
      map.put("ignored", ignored);
    }
    map.putAll(result());
    failure().ifPresent(failure -> map.put(Outcome.FAILURE, Outcome.describe(failure)));
    if (!warnings().isEmpty()) {
      map.put(Outcome.WARNINGS, warnings());
    }
    return map;
  }

  static Settings asTable(Map<String, Object> values) {
    Settings table = Settings.empty();
    for (Map.Entry<String, Object> entry : values.entrySet()) {
      table = table.withExact(entry.getKey(), entry.getValue(), "");
    }
    return table;
  }
}
