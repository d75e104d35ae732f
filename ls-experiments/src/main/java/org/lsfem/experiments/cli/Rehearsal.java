package org.lsfem.experiments.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Tiny solves that load the classes of large ones, for the launcher's class-data archive. A class
 * or a lambda outside that archive is loaded or made anew in every run.
 */
final class Rehearsal {
  private static final String PROBLEM =
      """
      [exact]
      u = "x*(x-1)*sin(pi*y)"
      [solver]
      coarsest = 4
      tolerance = 1e-3
      [output]
      accuracy = false
      """;

  /** The settings of each solve. */
  private static final List<List<String>> SOLVES =
      List.of(
          List.of("mesh={shape='square',cells=8}", "output={}"),
          List.of("mesh={file='square.msh'}", "output={}"),
          List.of("mesh={shape='cube',cells=4}", "method.name=galerkin"),
          List.of("mesh={shape='square',cells=6}", "spaces.u=lagrange:2", "solver={name='direct'}"),
          List.of(
              "mesh={shape='square',cells=2}",
              "exact={}",
              "solver={}",
              "equation={type='navier-stokes',source=['y',0]}"));

  /** The cells a side of the mesh file. */
  private static final int CELLS = 8;

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    Main.prepareProcess();
    Path folder = Files.createTempDirectory("lsfem");
    try {
      run(folder, Writer.nullWriter());
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** Works in an empty folder, and returns the number of solves that failed. */
  static int run(Path folder, Writer messages) throws IOException {
    Path problem = Files.writeString(folder.resolve("problem.toml"), PROBLEM);
    Files.writeString(folder.resolve("square.msh"), squareMesh());
    int failed = 0;
    for (List<String> settings : SOLVES) {
      List<String> words = new ArrayList<>(List.of("solve", problem.toString(), "--json"));
      settings.forEach(setting -> words.add("--set=" + setting));
      Main main = new Main(Writer.nullWriter(), messages, false);
      failed += main.run(words.toArray(String[]::new)) == 0 ? 0 : 1;
    }
    return failed;
  }

  /** Triangles in Gmsh's format 4.1. */
  private static String squareMesh() {
    int side = CELLS + 1;
    StringBuilder text = new StringBuilder("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n");
    text.append("1 N 1 N\n2 1 0 N\n".replace("N", String.valueOf(side * side)));
    for (int node = 1; node <= side * side; node++) {
      text.append(node + "\n");
    }
    for (int node = 0; node < side * side; node++) {
      text.append(node % side + " " + node / side + " 0\n");
    }
    text.append("$EndNodes\n$Elements\n");
    text.append("1 N 1 N\n2 1 2 N\n".replace("N", String.valueOf(2 * CELLS * CELLS)));
    for (int cell = 0; cell < 2 * CELLS * CELLS; cell++) {
      int corner = 1 + cell / 2 + cell / 2 / CELLS;
      int third = corner + (cell % 2 == 0 ? 1 : side);
      text.append(cell + 1 + " " + corner + " " + third + " " + (corner + side + 1) + "\n");
    }
    return text.append("$EndElements\n").toString();
  }
}
