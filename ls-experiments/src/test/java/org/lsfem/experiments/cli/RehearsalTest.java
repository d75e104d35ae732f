package org.lsfem.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  @Test
  void everySolveSucceeds(@TempDir Path folder) throws IOException {
    StringWriter messages = new StringWriter();

    assertThat(Rehearsal.run(folder, messages)).as("%s", messages).isZero();
  }
}
