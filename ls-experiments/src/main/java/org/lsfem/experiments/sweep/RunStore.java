package org.lsfem.experiments.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lsfem.core.InputException;
import org.lsfem.experiments.report.AtomicFiles;
import org.lsfem.experiments.summary.internal.Figures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finished runs, one file each, in the folder "runs". Many processes may share one store. */
final class RunStore {
  private static final Logger log = LoggerFactory.getLogger(RunStore.class);
  private static final String RUNS = "runs";

  private final Optional<Path> own;
  private final List<Path> others;

  /** The store under {@code out}, which also takes over the runs stored under {@code merged}. */
  RunStore(Optional<Path> out, List<Path> merged) {
    own = out.map(folder -> folder.resolve(RUNS));
    others = merged.stream().map(folder -> folder.resolve(RUNS)).toList();
    for (Path folder : merged) {
      if (!Files.isDirectory(folder.resolve(RUNS))) {
        throw new InputException(
            "cannot merge "
                + folder
                + ": it has no folder \"runs\"; give the --out folder of a sweep");
      }
    }
    own.ifPresent(AtomicFiles::prepare);
  }

  Optional<Outcome> find(String key) {
    Optional<Outcome> found = own.flatMap(folder -> read(folder, key));
    if (found.isEmpty()) {
      found = others.stream().flatMap(folder -> read(folder, key).stream()).findFirst();
      found.ifPresent(outcome -> put(key, outcome));
    }
    return found;
  }

  void put(String key, Outcome outcome) {
    own.ifPresent(
        folder ->
            AtomicFiles.writeText(
                folder.resolve(key + ".json"), out -> out.write(outcome.toJson(key))));
  }

  /** A damaged run is solved again, but one in a later format must not be overwritten. */
  private static Optional<Outcome> read(Path folder, String key) {
    Path file = folder.resolve(key + ".json");
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    double format = Figures.FORMAT;
    try {
      Figures document = Figures.parse(Files.readString(file));
      format = document.number("format");
      return Optional.of(Outcome.from(document, key)).filter(Outcome::isFinal);
    } catch (IOException | InputException e) {
      Figures.refuseNewer(format, file);
      log.warn(
          "the stored run {} cannot be used ({}), so it is solved again", file, e.getMessage());
      return Optional.empty();
    }
  }
}
