package org.lsfem.methods.elliptic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.methods.Lsfem;
import org.lsfem.methods.Problem;

class DirichletJumpsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2; x*y; x; false",
        "3; x*z; x*y*z; false",
        "2; 0; 1; true",
        "2; 0; if(x<0.4,0.6*x,0.4*(1-x)); false",
        "3; atan2(x,z+1); atan2(x,z+1); false",
        "2; sqrt(abs(x-0.4)); if(x<0.4,sqrt(0.4-x),sqrt(x-0.4)); false",
        "2; sin(3*x); sin(3*x)+if(abs(x-0.5)<0.1,0.2,0); true",
        "3; 0; if(max(abs(x-0.5),abs(z-0.5))<0.3,1,0); true",
        "3; 0; x; true",
        "2; 0; if(abs(x-0.5)<0.2,1,0); true"
      })
  void findsJumpsWherePartsMeetAndInFormulas(
      int dimension, String rest, String top, boolean expected) {
    Mesh mesh = Meshes.scrambled(dimension == 2 ? Meshes.square(3) : Meshes.cube(2), 0.2, 5);
    Problem problem =
        Problem.create()
            .on(mesh)
            .with("boundary.default.value", rest)
            .with("boundary.top.value", top);
    Elliptic pde = (Elliptic) Lsfem.create().discretize(problem).equation();
    assertThat(DirichletJumps.occur(pde.dirichletParts(), mesh)).isEqualTo(expected);
  }
}
