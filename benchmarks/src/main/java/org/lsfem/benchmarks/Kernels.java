package org.lsfem.benchmarks;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.methods.Discretization;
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

/** The sparse product beside a triad's memory bandwidth, one multigrid cycle, and assembly. */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx6g", "-XX:+UseParallelGC", "-XX:+UseTransparentHugePages"})
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 4, time = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls prepare
public class Kernels {
  /** Three such arrays are far larger than any cache. */
  private static final int TRIAD = 1 << 24;

  @Param({"1", "2"})
  public int threads;

  /** The method, the shape and its cells a side. */
  @Param({"galerkin square 2048", "fosls cube 48"})
  public String problem;

  private Discretization discretization;
  private Mesh mesh;
  private SparseMatrix matrix;
  private LinearOperator cycle;
  private double[] x;
  private double[] y;
  private final double[][] triad = new double[3][TRIAD];

  @Setup
  public void prepare() {
    Parallel.setThreads(threads);
    List<String> words = Splitter.on(' ').splitToList(problem);
    discretization =
        Lsfem.create()
            .discretize(
                Problem.create()
                    .with("method.name", words.get(0))
                    .with("mesh.shape", words.get(1))
                    .with("mesh.cells", words.get(2))
                    .with("exact.u", "x*(x-1)*sin(pi*y)"));
    AssembledSystem system = discretization.assemble();
    mesh = system.blocks().space("u").space().mesh();
    matrix = system.matrix().orElseThrow();
    cycle = system.preconditioner();
    x = system.rightHandSide();
    y = new double[x.length];
  }

  @Benchmark
  public double[] triad(Work work) {
    Parallel.ranges(
        TRIAD, Vectors.GRAIN, (from, to) -> triad(triad[0], triad[1], triad[2], from, to));
    work.gigabytes += 24e-9 * TRIAD;
    return triad[0];
  }

  private static void triad(double[] a, double[] b, double[] c, int from, int to) {
    for (int i = from; i < to; i++) {
      a[i] = b[i] + 3 * c[i];
    }
  }

  /** Twelve bytes an entry, and for each row its start and one entry of each vector. */
  @Benchmark
  public double[] product(Work work) {
    matrix.apply(x, y);
    work.gigabytes += 12e-9 * matrix.entries() + 20e-9 * matrix.rows();
    return y;
  }

  /**
   * For galerkin. On each level the two sweeps read the matrix once between them, and with the
   * transfers they read or write ten vectors. The coarser levels add a geometric series.
   */
  @Benchmark
  public double[] cycle(Work work) {
    cycle.apply(x, y);
    double levels = 1 / (1 - Math.pow(0.5, mesh.dimension()));
    work.gigabytes += levels * (12e-9 * matrix.entries() + 80e-9 * matrix.rows());
    return y;
  }

  /** It must write the matrix and the load, and read the vertices of each cell. */
  @Benchmark
  public AssembledSystem assemble(Work work) {
    work.gigabytes +=
        12e-9 * matrix.entries()
            + 12e-9 * matrix.rows()
            + 4e-9 * mesh.cells().length
            + 8e-9 * mesh.coordinates().length;
    return discretization.assemble();
  }
}
