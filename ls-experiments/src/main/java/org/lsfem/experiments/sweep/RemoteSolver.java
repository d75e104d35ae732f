package org.lsfem.experiments.sweep;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.lsfem.core.InputException;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.core.plugin.Settings;
import org.lsfem.experiments.cli.internal.Logging;
import org.lsfem.experiments.problem.ProblemFiles;
import org.lsfem.experiments.summary.internal.Figures;
import org.lsfem.experiments.summary.internal.Json;
import org.lsfem.methods.Lsfem;
import org.lsfem.methods.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The far end of a {@link Cluster}. It takes over the logging and the thread count of its class
 * loader, which it should have to itself.
 */
public final class RemoteSolver implements BinaryOperator<String> {
  private static final Logger log = LoggerFactory.getLogger(RemoteSolver.class);

  private final ConcurrentLinkedQueue<String> warnings = new ConcurrentLinkedQueue<>();
  private final Lsfem lsfem;

  /** Loads the plugins. One instance serves any number of runs at once, each on so many threads. */
  public RemoteSolver(int threads) {
    Parallel.setThreads(threads);
    // A Java caller's class path may have another backend, which then keeps the warnings.
    if (LoggerFactory.getILoggerFactory().getClass().getName().startsWith("ch.qos.logback.")) {
      Logging.configure(warnings::add, true, false);
    }
    lsfem = Lsfem.of(Plugins.load(requireNonNull(RemoteSolver.class.getClassLoader())));
  }

  /** The answer to a request, whose mesh file is at {@code meshFile} here, or "" if it has none. */
  @Override
  public String apply(String request, String meshFile) {
    Figures asked = Figures.parse(request);
    Problem problem = Problem.create().withSettings(Run.asTable(asked.part("problem").toMap()));
    Problem local = meshFile.isEmpty() ? problem : problem.with("mesh.file", meshFile);
    Outcome outcome;
    try {
      outcome = Outcome.of(lsfem, local);
    } catch (OutOfMemoryError e) {
      outcome = Outcome.failed(local, e);
    }
    // The stored run names the user's mesh file, not this machine's copy of it.
    Settings resolved = Run.asTable(outcome.problem());
    Settings stored =
        problem
            .settings()
            .table("mesh")
            .value("file")
            .map(file -> resolved.with("mesh.file", file))
            .orElse(resolved);
    String named = String.valueOf(problem.settings().table("mesh").value("file").orElse(""));
    List<String> own =
        outcome.warnings().stream()
            .map(line -> meshFile.isEmpty() ? line : line.replace(meshFile, named))
            .toList();
    String run =
        new Outcome(stored.toMap(), outcome.result(), outcome.failure(), own)
            .toJson(String.valueOf(asked.get("key")));
    List<String> heard = new ArrayList<>();
    for (String line = warnings.poll(); line != null; line = warnings.poll()) {
      heard.add(line.replaceFirst("^warning: ", ""));
    }
    return Json.write(Map.of("run", run, "warnings", heard));
  }

  static Cluster.Job job(String key, Problem problem, Consumer<Outcome> finished) {
    if (problem.givenMesh().isPresent()) {
      throw new InputException(
          "a mesh that is a Java object cannot be sent to a cluster; give a file or a shape");
    }
    return new Cluster.Job() {
      @Override
      public String request() {
        return Json.write(Map.of("key", key, "problem", ProblemFiles.stored(problem)));
      }

      @Override
      public Optional<Path> meshFile() {
        return ProblemFiles.meshFile(problem).filter(Files::isRegularFile);
      }

      @Override
      public void finish(String text) {
        Figures answer = Figures.parse(text);
        answer.texts("warnings").forEach(line -> log.warn("{}", line));
        finished.accept(Outcome.from(Figures.parse(String.valueOf(answer.get("run"))), key));
      }
    };
  }
}
