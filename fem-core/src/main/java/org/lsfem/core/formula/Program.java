package org.lsfem.core.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;

/**
 * Expressions compiled for evaluation on a batch of lanes, one lane a cell. What is constant on a
 * cell is computed once a batch, and the rest once a point. Shared subexpressions are computed
 * once.
 */
@Internal
public final class Program {
  private final List<Symbol> inputs = new ArrayList<>();
  private final List<Integer> inputRegisters = new ArrayList<>();
  private final Map<Integer, Double> constants = new HashMap<>();
  private final List<Step> perCell = new ArrayList<>();
  private final List<Step> perPoint = new ArrayList<>();
  private final int[] outputRegisters;
  private int registers;

  private record Step(Op op, Object payload, int a, int b, int c, int out) {}

  /** Compiles the expressions. */
  public Program(List<Expr> outputs) {
    List<Expr> nodes = new ArrayList<>(Expr.inOrder(outputs));
    nodes.sort(Comparator.comparingInt(Program::stage));
    Map<Expr, Expr> lastUser = new HashMap<>();
    nodes.forEach(node -> Arrays.stream(node.args).forEach(arg -> lastUser.put(arg, node)));
    outputs.forEach(lastUser::remove);
    Map<Expr, Integer> register = new HashMap<>();
    Deque<Integer> spare = new ArrayDeque<>();
    for (Expr node : nodes) {
      int out = spare.isEmpty() ? registers++ : spare.pop();
      register.put(node, out);
      if (node.op == Op.CONSTANT) {
        constants.put(out, node.value());
      } else if (node.op == Op.SYMBOL) {
        inputs.add((Symbol) node.payload);
        inputRegisters.add(out);
      } else {
        int[] in =
            Arrays.stream(node.args).mapToInt(arg -> requireNonNull(register.get(arg))).toArray();
        (node.degree() == 0 ? perCell : perPoint)
            .add(
                new Step(
                    node.op,
                    node.payload,
                    in[0],
                    in[Math.min(1, in.length - 1)],
                    in[in.length - 1],
                    out));
        for (int i = 0; i < in.length; i++) {
          if (stage(node.args[i]) == stage(node) && lastUser.remove(node.args[i], node)) {
            spare.push(in[i]);
          }
        }
      }
    }
    outputRegisters =
        outputs.stream().mapToInt(output -> requireNonNull(register.get(output))).toArray();
  }

  private static int stage(Expr node) {
    return node.args.length == 0 ? 0 : node.degree() == 0 ? 1 : 2;
  }

  /** The values of expressions in the coordinates alone, as {@code [expression][point]}. */
  public static double[][] at(List<Expr> expressions, double[][] points) {
    Program program = new Program(expressions);
    Frame frame = program.frame(points.length);
    for (int k = 0; k < program.inputs.size(); k++) {
      if (!(program.inputs.get(k) instanceof Coordinate coordinate)) {
        throw new IllegalArgumentException(program.inputs.get(k) + " has no value outside a cell");
      }
      Arrays.setAll(frame.input(k), i -> points[i][coordinate.axis()]);
    }
    IntFunction<String> place = lane -> Arrays.toString(points[lane]);
    frame.runPerCell(points.length, place);
    frame.runPerPoint(points.length, place);
    return IntStream.range(0, expressions.size())
        .mapToObj(k -> frame.output(k).clone())
        .toArray(double[][]::new);
  }

  /** The symbols whose values must be supplied. */
  public List<Symbol> inputs() {
    return Collections.unmodifiableList(inputs);
  }

  /** Work space for one thread. */
  public Frame frame(int lanes) {
    return new Frame(lanes);
  }

  /** The registers of one thread. Fill the inputs, run, and read the outputs. */
  public final class Frame {
    private final double[][] values;
    private final double[][] spare;

    private Frame(int lanes) {
      values = new double[registers][lanes];
      spare = new double[2][lanes];
      constants.forEach((register, value) -> Arrays.fill(values[register], value));
    }

    /** Where the values of an input go. */
    public double[] input(int index) {
      return values[inputRegisters.get(index)];
    }

    /** Where the values of an output appear. */
    public double[] output(int index) {
      return values[outputRegisters[index]];
    }

    /** Computes all of degree 0 on n lanes; {@code place} says where a lane with bad data is. */
    public void runPerCell(int n, IntFunction<String> place) {
      run(perCell, n, place);
    }

    /** Computes the rest. */
    public void runPerPoint(int n, IntFunction<String> place) {
      run(perPoint, n, place);
    }

    private void run(List<Step> steps, int n, IntFunction<String> place) {
      for (int k = 0; k < steps.size(); k++) {
        Step step = steps.get(k);
        double[] a = values[step.a];
        double[] b = values[step.b];
        double[] out = values[step.out];
        if (step.op == Op.GUARD) {
          int lane = firstBad(a, b, n);
          if (lane >= 0) {
            throw new InputException(step.payload + " (seen at " + place.apply(lane) + ")");
          }
          System.arraycopy(a, 0, out, 0, n);
        } else if (step.op == Op.LAMBDA) {
          call(((Lambda) step.payload).function(), a, b, values[step.c], out, n);
        } else {
          Lanes.apply(step.op, a, b, values[step.c], out, n, spare);
        }
      }
    }
  }

  private static int firstBad(double[] value, double[] test, int n) {
    for (int i = 0; i < n; i++) {
      if (!(test[i] + 0 * value[i] > 0)) {
        return i;
      }
    }
    return -1;
  }

  private static void call(
      PointFunction function, double[] x, double[] y, double[] z, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = function.at(x[i], y[i], z[i]);
    }
  }
}
