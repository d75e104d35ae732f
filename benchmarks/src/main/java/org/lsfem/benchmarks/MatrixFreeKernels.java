package org.lsfem.benchmarks;

import java.util.concurrent.TimeUnit;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.methods.Lsfem;
import org.lsfem.methods.Problem;
import org.lsfem.methods.functional.AssembledSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The product with Laplace's operator of high degree on tetrahedra, without its matrix. */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {"@config/jvm.options", "-XX:+UseTransparentHugePages"})
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls prepare
public class MatrixFreeKernels {
  @Param({"1", "2"})
  public int threads;

  @Param("7")
  public int degree;

  private LinearOperator operator;
  private double operations;
  private double[] x;
  private double[] y;

  @Setup
  public void prepare() {
    Parallel.setThreads(threads);
    // Equal cells would share one matrix, and take fewer operations than are counted here.
    Mesh mesh = Meshes.scrambled(Meshes.cube(14), 0.1, 1);
    AssembledSystem system =
        Lsfem.create()
            .discretize(
                Problem.create()
                    .on(mesh)
                    .with("method.name", "galerkin")
                    .with("spaces.u", "lagrange:" + degree)
                    .with("equation.source", 1))
            .assemble();
    if (!system.isMatrixFree()) {
      throw new IllegalStateException("degree " + degree + " is assembled; take a higher one");
    }
    operator = system.operator();
    x = system.rightHandSide();
    y = new double[x.length];
    // Three derivatives go from the basis of a cell to the modes of one degree less, and back.
    double basis = (degree + 1.0) * (degree + 2) * (degree + 3) / 6;
    double modes = basis * degree / (degree + 3);
    operations = 12 * basis * modes * mesh.cellCount();
  }

  @Benchmark
  public double[] product(Work work) {
    operator.apply(x, y);
    work.gigaflops += 1e-9 * operations;
    return y;
  }
}
