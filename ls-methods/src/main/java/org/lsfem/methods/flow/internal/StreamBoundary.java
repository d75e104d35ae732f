package org.lsfem.methods.flow.internal;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.solver.Factorization;
import org.lsfem.methods.flow.Flow;
import org.lsfem.methods.functional.Fields;
import org.lsfem.spaces.Assembler;
import org.lsfem.spaces.Condition;
import org.lsfem.spaces.Field;
import org.lsfem.spaces.Form;
import org.lsfem.spaces.Space;
import org.lsfem.spaces.Subspace;

/**
 * The conditions that given velocities put on a stream function. Along a chain of such facets it is
 * the integral of the normal velocity, plus a constant. The constant of one chain in each piece is
 * 0. The others are unknowns: they decide how the flow divides around holes and among outlets.
 */
final class StreamBoundary {
  /** A closed chain may fail to balance by this share of its flow, as the whole boundary may. */
  private static final double IMBALANCE = 0.02;

  private final Flow pde;
  private final Fields fields;
  private final Space space;
  private final Mesh mesh;

  StreamBoundary(Flow pde, Fields fields, Space space) {
    this.pde = pde;
    this.fields = fields;
    this.space = space;
    this.mesh = space.mesh();
  }

  List<Condition> conditions() {
    int[] given =
        pde.givenParts().stream()
            .flatMapToInt(part -> Arrays.stream(part.part().sides()))
            .toArray();
    List<int[]> chains = chains(given);
    checkLoops(given);
    Field values = integral(chains);
    Set<Integer> anchored = new HashSet<>();
    List<Condition> conditions = new ArrayList<>();
    for (int[] chain : chains) {
      conditions.add(
          anchored.add(piece(chain))
              ? Condition.value(chain, values)
              : Condition.upToConstant(chain, values));
    }
    if (anchored.size() < mesh.pieceCount()) {
      throw fields
          .settings()
          .fault(
              "name",
              "vvp-stream needs a given velocity on some of the boundary of each piece; add a wall, or use the method vvp-restricted");
    }
    return conditions;
  }

  /**
   * The function whose curl best fits the normal velocity. So the flow through each facet is exact,
   * and the normal velocity there is the projection of the given one.
   */
  private Field integral(List<int[]> chains) {
    Subspace whole = Subspace.of(space);
    BitSet sought = new BitSet();
    for (int[] chain : chains) {
      int[] free = Subspace.of(space, List.of(Condition.value(chain, Tensor.of(0)))).free();
      IntStream.range(0, free.length).filter(dof -> free[dof] < 0).skip(1).forEach(sought::set);
    }
    int[] dofs = sought.stream().toArray();
    SparseMatrix select =
        SparseMatrix.ofRows(dofs.length, space.size(), () -> (i, row) -> row.add(dofs[i], 1));
    Field trial = new Field("stream", space);
    Field test = new Field("test stream", space);
    Tensor n = fields.normal();
    Form stiffness = onGiven(u -> trial.curl().dot(n).times(test.curl().dot(n)));
    Form load = onGiven(u -> u.dot(n).times(test.curl().dot(n)));
    SparseMatrix matrix =
        select
            .times(Assembler.matrix(stiffness, test, whole, trial, whole))
            .times(select.transpose());
    double[] values =
        Factorization.cholesky(matrix).apply(select.apply(Assembler.vector(load, test, whole)));
    return Field.of(space, select.transpose().apply(values));
  }

  /**
   * A stream function has one value at a point, so it carries no net flow through a closed curve.
   */
  private void checkLoops(int[] given) {
    int[] outlets =
        pde.outletParts().stream()
            .flatMapToInt(outlet -> Arrays.stream(outlet.part().sides()))
            .sorted()
            .toArray();
    Set<Integer> drained = new HashSet<>();
    Tensor n = fields.normal();
    double[] net = Assembler.cellValues(onGiven(n::dot), fields.mesh());
    double[] gross =
        Assembler.cellValues(
            onGiven(u -> u.dot(n).map(Expr::abs).plus(u.dot(u).pow(0.5).times(1e-3))),
            fields.mesh());
    for (int[] loop : chains(Ints.concat(given, outlets))) {
      boolean open = Arrays.stream(loop).anyMatch(side -> Arrays.binarySearch(outlets, side) >= 0);
      if (open
          ? !drained.add(piece(loop))
          : Math.abs(sum(net, loop)) > IMBALANCE * sum(gross, loop)) {
        throw fields
            .settings()
            .fault(
                "name",
                "fluid enters or leaves through a hole, which a stream function cannot describe; use the method vvp-restricted");
      }
    }
  }

  private Form onGiven(UnaryOperator<Tensor> integrand) {
    return pde.givenParts().stream()
        .map(
            part ->
                part.measure()
                    .withDegree(2 * space.degree() + 12)
                    .integral(integrand.apply(part.velocity())))
        .reduce(Form.ZERO, Form::plus);
  }

  private static double sum(double[] perCell, int[] sides) {
    return Arrays.stream(sides)
        .map(side -> side >> 2)
        .distinct()
        .mapToDouble(cell -> perCell[cell])
        .sum();
  }

  private int piece(int[] chain) {
    return mesh.pieces()[mesh.verticesOf(chain[0])[0]];
  }

  /** The sets of sides that hang together by their vertices, each ascending. */
  private List<int[]> chains(int[] sides) {
    ListMultimap<Integer, Integer> atVertex = MultimapBuilder.hashKeys().arrayListValues().build();
    Arrays.stream(sides)
        .forEach(
            side ->
                Arrays.stream(mesh.verticesOf(side)).forEach(vertex -> atVertex.put(vertex, side)));
    BitSet seen = new BitSet();
    List<int[]> chains = new ArrayList<>();
    for (int first : sides) {
      IntStream.Builder chain = IntStream.builder();
      Deque<Integer> open = new ArrayDeque<>(List.of(first));
      while (!open.isEmpty()) {
        int side = open.pop();
        if (!seen.get(side)) {
          seen.set(side);
          chain.add(side);
          Arrays.stream(mesh.verticesOf(side)).forEach(vertex -> open.addAll(atVertex.get(vertex)));
        }
      }
      chains.add(chain.build().sorted().toArray());
    }
    chains.removeIf(chain -> chain.length == 0);
    return chains;
  }
}
