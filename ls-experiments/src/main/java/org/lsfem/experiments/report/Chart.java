package org.lsfem.experiments.report;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.lsfem.core.Internal;

/**
 * An immutable line chart. Points that an axis cannot show (NaN, or 0 on a log axis) are left out.
 */
public final class Chart {
  private final String title;
  private final Axis x;
  private final Axis y;
  private final List<Series> series;
  private final List<Slope> slopes;

  private Chart(Builder builder) {
    title = builder.title;
    x = builder.x;
    y = builder.y;
    series = List.copyOf(builder.series);
    slopes = List.copyOf(builder.slopes);
  }

  /** Starts a chart. */
  public static Builder builder(String title, Axis x, Axis y) {
    return new Builder(title, x, y);
  }

  /** Starts a chart with two logarithmic axes. */
  public static Builder logLog(String title, String xLabel, String yLabel) {
    return builder(title, Axis.log(xLabel), Axis.log(yLabel));
  }

  /** The title, which also names the figure's file. */
  public String title() {
    return title;
  }

  /** The horizontal axis. */
  public Axis x() {
    return x;
  }

  /** The vertical axis. */
  public Axis y() {
    return y;
  }

  /** The curves. */
  public List<Series> series() {
    return series;
  }

  /** The reference slopes. */
  public List<Slope> slopes() {
    return slopes;
  }

  /** An axis with its label. */
  public record Axis(String label, boolean logarithmic) {
    /** A linear axis. */
    public static Axis linear(String label) {
      return new Axis(label, false);
    }

    /** A logarithmic axis. */
    public static Axis log(String label) {
      return new Axis(label, true);
    }
  }

  /** A named curve through the points (x[i], y[i]). */
  public record Series(String name, List<Double> x, List<Double> y) {
    /** Copies the coordinates, of which there must be equally many. */
    @Internal
    public Series {
      if (x.size() != y.size()) {
        throw new IllegalArgumentException(name + ": " + x.size() + " x but " + y.size() + " y");
      }
      x = List.copyOf(x);
      y = List.copyOf(y);
    }
  }

  /** The line y = c x^exponent, drawn beside the curve whose last slope is nearest. */
  public record Slope(double exponent, String label) {
    /** Only lsfem makes these, so that they can gain components. */
    @Internal
    public Slope {}
  }

  /** Collects curves and slopes. */
  public static final class Builder {
    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private final List<Slope> slopes = new ArrayList<>();

    private Builder(String title, Axis x, Axis y) {
      this.title = title;
      this.x = x;
      this.y = y;
    }

    /** Adds a curve. */
    public Builder series(String name, double[] xs, double[] ys) {
      series.add(new Series(name, Doubles.asList(xs), Doubles.asList(ys)));
      return this;
    }

    /** Adds a reference slope to a log-log chart, labelled "slope 2" or the like. */
    public Builder slope(double exponent) {
      return slope(
          exponent,
          "slope " + Column.of("").format(Math.rint(100 * exponent) / 100).replace('-', '−'));
    }

    /** Adds a reference slope to a log-log chart. */
    public Builder slope(double exponent, String label) {
      if (!x.logarithmic() || !y.logarithmic()) {
        throw new IllegalStateException("a reference slope needs two logarithmic axes");
      }
      Slope slope = new Slope(exponent, label);
      if (Double.isFinite(exponent) && !slopes.contains(slope)) {
        slopes.add(slope);
      }
      return this;
    }

    /** The chart with what has been added so far. */
    public Chart build() {
      return new Chart(this);
    }
  }
}
