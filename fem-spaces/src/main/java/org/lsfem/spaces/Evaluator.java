package org.lsfem.spaces;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lsfem.core.formula.Coordinate;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Program;
import org.lsfem.core.formula.Symbol;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.spaces.Leaves.Across;
import org.lsfem.spaces.Leaves.Atom;

/** Evaluates expressions at points of the cells or facets of a domain, a batch at a time. */
final class Evaluator {
  static final int LANES = 256;

  /** How far, as a share of the way to the centre, points of a facet move to see their own side. */
  private static final double NUDGE = 1e-8;

  private final Domain domain;
  private final Mesh mesh;
  private final Program program;
  private final int outputs;
  private final IntFunction<Points> points;
  private final double nudge;
  private final Map<Symbol, BitSet> groups = new HashMap<>();
  private final Map<List<Object>, Combination[]> combinations = new ConcurrentHashMap<>();

  Evaluator(Domain domain, List<Expr> outputs, IntFunction<Points> points) {
    this.domain = domain;
    this.mesh = domain.mesh;
    this.program = new Program(outputs);
    this.outputs = outputs.size();
    this.points = points;
    this.nudge = domain.sides() == 2 && !outputs.stream().allMatch(Expr::isContinuous) ? NUDGE : 0;
    program.inputs().forEach(this::prepare);
  }

  private void prepare(Symbol symbol) {
    Symbol leaf = Across.strip(symbol);
    if (Across.side(symbol) >= domain.sides()
        || (leaf instanceof Leaves.ReferenceNormal && domain.kind == Domain.Kind.CELLS)) {
      throw new IllegalArgumentException(
          "a normal needs a measure on facets, and a jump one on interior facets");
    }
    // A mesh that was cut keeps its cells, so its fields are welcome.
    if (leaf instanceof Atom atom
        && atom.variable().space().mesh().cellCount() != mesh.cellCount()) {
      throw new IllegalArgumentException("the field " + atom.variable() + " lives on another mesh");
    }
    if (leaf instanceof Leaves.InGroup in) {
      BitSet members = new BitSet();
      mesh.groups().stream()
          .filter(g -> g.isCells() && g.number() == in.number() && g.name().equals(in.name()))
          .forEach(group -> Arrays.stream(group.members()).forEach(members::set));
      groups.put(leaf, members);
    }
  }

  /**
   * Runs on every batch an action that each thread makes for its own cursor. If it {@code adds} to
   * shared unknowns, neighbouring chunks take turns in an order that the threads do not affect.
   */
  void sweep(int lanes, boolean adds, Function<Cursor, Runnable> action) {
    ConcurrentLinkedQueue<IntConsumer> idle = new ConcurrentLinkedQueue<>();
    domain.forEachChunk(
        adds,
        chunk -> {
          IntConsumer worker =
              Objects.requireNonNullElseGet(
                  idle.poll(), () -> worker(Math.min(lanes, domain.size()), action));
          worker.accept(chunk);
          idle.add(worker);
        });
  }

  /** Runs the action on every batch in order, on this thread. */
  void inTurn(Function<Cursor, Runnable> action) {
    IntStream.range(0, domain.chunks()).forEach(worker(Math.min(LANES, domain.size()), action));
  }

  private IntConsumer worker(int lanes, Function<Cursor, Runnable> action) {
    Cursor cursor = new Cursor(lanes);
    Runnable body = action.apply(cursor);
    return chunk ->
        domain.forEachBatch(
            chunk,
            cursor.batch,
            () -> {
              cursor.load();
              body.run();
            });
  }

  /** One thread's view of the current batch. Outputs of degree 0 are ready when its action runs. */
  final class Cursor {
    final Domain.Batch batch;
    final double[][] values = new double[outputs][];
    private final Program.Frame frame;
    private final double[][][] vertices;
    private final List<Gather> gathers = new ArrayList<>();
    private final List<Input> perCell = new ArrayList<>();
    private final List<Input> perPoint = new ArrayList<>();
    private final IntFunction<String> place = this::place;
    private int tabulatedFor = Integer.MIN_VALUE;

    private Cursor(int lanes) {
      int d = mesh.dimension();
      batch = new Domain.Batch(lanes);
      frame = program.frame(lanes);
      vertices = new double[domain.sides()][(d + 1) * d][lanes];
      Arrays.setAll(values, frame::output);
      Map<List<Object>, Gather> shared = new HashMap<>();
      for (int k = 0; k < program.inputs().size(); k++) {
        Symbol leaf = Across.strip(program.inputs().get(k));
        int side = Across.side(program.inputs().get(k));
        double[][] sources = vertices[side];
        if (leaf instanceof Atom atom) {
          Space space = atom.variable().space();
          sources =
              shared.computeIfAbsent(
                      List.of(atom.variable(), side),
                      key -> {
                        gathers.add(
                            new Gather(
                                space.dofs(),
                                atom.variable().values(),
                                side,
                                new double[space.perCell()][lanes]));
                        return gathers.get(gathers.size() - 1);
                      })
                  .local;
        }
        if (leaf instanceof Leaves.Vertex vertex) {
          vertices[side][vertex.vertex() * d + vertex.axis()] = frame.input(k);
        } else {
          (leaf.degree() == 0 ? perCell : perPoint)
              .add(new Input(leaf, side, sources, frame.input(k)));
        }
      }
    }

    /** The points of the current batch, as the cell on one side sees them. */
    Points points(int side) {
      return points.apply(batch.facets[side]);
    }

    /** Evaluates the remaining outputs at one point. */
    void at(int point) {
      for (int k = 0; k < perPoint.size(); k++) {
        Input input = perPoint.get(k);
        input.byPoint[point].write(input.sources, input.target, batch.count);
      }
      frame.runPerPoint(batch.count, place);
    }

    private void tabulate() {
      tabulatedFor = 4 * batch.facets[0] + batch.facets[1];
      Stream.concat(perCell.stream(), perPoint.stream())
          .forEach(input -> input.byPoint = combinations(input.leaf, points(input.side)));
    }

    private void load() {
      int n = batch.count;
      if (tabulatedFor != 4 * batch.facets[0] + batch.facets[1]) {
        tabulate();
      }
      for (int side = 0; side < vertices.length; side++) {
        gatherVertices(batch.cells[side], n, vertices[side]);
      }
      for (int k = 0; k < gathers.size(); k++) {
        load(gathers.get(k), n);
      }
      for (int k = 0; k < perCell.size(); k++) {
        load(perCell.get(k), n);
      }
      frame.runPerCell(n, place);
    }

    private void load(Gather gather, int n) {
      int[] cells = batch.cells[gather.side];
      for (int i = 0; i < gather.local.length; i++) {
        gather(gather.values, gather.dofs, gather.local.length, i, cells, n, gather.local[i]);
      }
    }

    private void load(Input input, int n) {
      if (input.leaf instanceof Leaves.ReferenceNormal normal) {
        int facet = batch.facets[input.side];
        Arrays.fill(input.target, facet == 0 ? 1 : facet == normal.axis() + 1 ? -1 : 0);
      } else if (input.leaf instanceof Leaves.InGroup) {
        BitSet members = requireNonNull(groups.get(input.leaf));
        for (int lane = 0; lane < n; lane++) {
          input.target[lane] = members.get(batch.cells[input.side][lane]) ? 1 : 0;
        }
      } else {
        input.byPoint[0].write(input.sources, input.target, n);
      }
    }

    private String place(int lane) {
      int d = mesh.dimension();
      return IntStream.range(0, d)
          .mapToDouble(
              axis ->
                  IntStream.rangeClosed(0, d)
                      .mapToDouble(v -> vertices[0][v * d + axis][lane])
                      .average()
                      .orElse(0))
          .mapToObj(x -> String.format(Locale.ROOT, "%.4g", x))
          .collect(Collectors.joining(", ", "the cell around (", ")"));
    }
  }

  /**
   * How a coordinate follows from the vertices, or an atom from the coefficients, at each point.
   */
  private Combination[] combinations(Symbol leaf, Points at) {
    return combinations.computeIfAbsent(
        List.of(leaf, at),
        key -> {
          if (leaf instanceof Atom atom) {
            return Arrays.stream(at.table(atom)).map(Combination::of).toArray(Combination[]::new);
          }
          return leaf instanceof Coordinate x
              ? Arrays.stream(at.coordinates)
                  .map(point -> position(point, x.axis()))
                  .toArray(Combination[]::new)
              : new Combination[0];
        });
  }

  private Combination position(double[] point, int axis) {
    int d = mesh.dimension();
    double[] weights = new double[(d + 1) * d];
    for (int v = 0; v <= d; v++) {
      double share = v == 0 ? 1 - Arrays.stream(point).sum() : point[v - 1];
      weights[v * d + axis] = share + nudge * (1.0 / (d + 1) - share);
    }
    return Combination.of(weights);
  }

  private void gatherVertices(int[] cells, int n, double[][] target) {
    int d = mesh.dimension();
    int[] corners = mesh.cells();
    double[] coordinates = mesh.coordinates();
    for (int v = 0; v <= d; v++) {
      double[] x = target[v * d];
      double[] y = target[v * d + 1];
      double[] last = target[v * d + d - 1];
      for (int lane = 0; lane < n; lane++) {
        int k = d * corners[cells[lane] * (d + 1) + v];
        x[lane] = coordinates[k];
        y[lane] = coordinates[k + 1];
        last[lane] = coordinates[k + d - 1];
      }
    }
  }

  private static void gather(
      double[] values, int[] dofs, int perCell, int local, int[] cells, int n, double[] target) {
    for (int lane = 0; lane < n; lane++) {
      target[lane] = values[dofs[cells[lane] * perCell + local]];
    }
  }

  private record Gather(int[] dofs, double[] values, int side, double[][] local) {}

  private static final class Input {
    final Symbol leaf;
    final int side;
    final double[][] sources;
    final double[] target;
    Combination[] byPoint = {};

    Input(Symbol leaf, int side, double[][] sources, double[] target) {
      this.leaf = leaf;
      this.side = side;
      this.sources = sources;
      this.target = target;
    }
  }
}
