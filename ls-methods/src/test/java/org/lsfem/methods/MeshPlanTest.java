package org.lsfem.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lsfem.core.Warnings;

class MeshPlanTest {
  @ParameterizedTest
  @CsvSource({"5, 0.5, 1", "0, 0.5, 0", "0, 0, 0"})
  void aGradingThatRefinesNothingWarns(double corner, double grading, int warnings) {
    Problem problem =
        Problem.create()
            .with("mesh.shape", "square")
            .with("mesh.grade_toward", List.of(corner, corner))
            .with("mesh.grading", grading);
    List<String> heard = new ArrayList<>();
    Warnings.collect(heard::add, () -> Lsfem.create().mesh(problem));
    assertThat(heard).hasSize(warnings).allMatch(text -> text.contains("refines no cell"));
  }
}
