package org.lsfem.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lsfem.core.InputException;

class ParserTest {
  /** The value at (x, y, z) = (2, 3, 5). */
  static double value(Expr expression) {
    return Program.at(List.of(expression), new double[][] {{2, 3, 5}})[0][0];
  }

  private static double value(String formula) {
    return value(Scope.of(3).parse(formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1/2; 0.5
          -x^2; -4
          x^y^2; 512
          x**-1; 0.5
          x^-x^2; 0.0625
          z - y - x; 0
          12/x/y*z; 10
          - -x + +y; 5
          1.5e1 + .5 + 2. + 1E-1; 17.6
          [x + {y - 1}]*(z); 20
          SIN(Pi/X) + LN(E); 2
          log10(1000) + log2(8) + arcsin(0) + mod(z, y) + sech(0); 9
          max(0,5*x); 10
          min(z, y, 4) + max(1,2,3); 6
          if(x < y, 1, 2) + if(x >= y, 10, 20); 21
          (x == 2) + (x != 2) + (x <= 2) + (x > 2); 2
          0 < x < 1; 0
          z > y >= x; 1
          x < y and y < x or not z < y; 1
          x && y; 1
          !(x || 0); 0
          1 OR 0 AND 0; 1
          (x − x**2)·sin(π/2); -2
          6 ÷ x × y – 1; 8
          x² + y⁻¹*y + x¹⁰ - x²*y; 1017
          -x²; -4
          1.5×10⁻³ + 1e−3; 0.0025
          xʸ; 8
          sin²(x) + cos^2(x); 1
          √4*y + √(x + 7); 9
          (x ≤ 2) + (y ≥ 4) + (z ≠ 1); 2
          x\u00a0+\u2009y\u200b; 5
          （ｘ＋１）＊𝑦; 9
          ½*x + x^½*√x; 3
          """)
  void evaluates(String formula, double expected) {
    assertThat(value(formula)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          0,5*x; column 2 of "0,5*x": a comma
          (1,5)*x; not a comma
          sin(0,5*x); not a comma
          max(0,5, x); ambiguous
          0·5; raised dot
          2x; write 2*x
          2π; write 2*π
          x(1 - x); write x*(
          xy; did you mean x*y
          sin x; write sin(x)
          sinx; did you mean sin(x)
          1 000; two numbers
          1.2.3; two numbers
          sqr(x); did you mean "sqrt"
          x + z; the mesh is plane
          π²*(x + 1; column 4
          x + 1); closes none
          (x]; closes none
          x +; the formula ends
          x * * y; found "*"
          atan2(x); takes 2 arguments, not 1
          sin⁻¹(x); ambiguous
          √x²; ambiguous
          x²^3; ambiguous
          0 < x > 1; ambiguous
          u = x; right-hand side
          |x|; abs(x)
          x @ y; U+0040
          1e999; too large
          ' '; empty
          """)
  void refusesWithCauseAndCure(String formula, String message) {
    assertThatThrownBy(() -> Scope.of(2).parse(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void longSeriesAndProductsStayShallow() {
    StringBuilder series = new StringBuilder("0");
    StringBuilder product = new StringBuilder("1");
    double sum = 0;
    for (int k = 1; k <= 2000; k++) {
      series.append(k % 2 == 0 ? "+" : "-").append("sin(" + k + "*x)/" + k);
      sum += Math.pow(-1, k) * Math.sin(2.0 * k) / k;
      product.append("*(x+" + k + ")/(x+" + (k - 1) + ")");
    }
    assertThat(value(series.toString())).isCloseTo(sum, within(1e-12));
    assertThat(value(product.toString())).isCloseTo(1001, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"(,)", "sin(,)", "x^,''", "√(,)", "1+y*(,)"})
  void nestingIsLimited(String opening, String closing) {
    Scope scope = Scope.of(2);
    assertThat(scope.parse(opening.repeat(150) + "x" + closing.repeat(150)).isConstant()).isFalse();
    assertThatThrownBy(() -> scope.parse(opening.repeat(5000) + "x" + closing.repeat(5000)))
        .hasMessageContainingAll("nested", "limit")
        .message()
        .hasSizeLessThan(300);
  }

  @Test
  void lengthIsLimited() {
    assertThatThrownBy(() -> value("x+".repeat(Lexer.MAX_LENGTH) + 1))
        .hasMessageContaining("limit");
  }

  @Test
  void numbersAreConstantFormulas() {
    assertThat(Scope.number("2**−2")).isEqualTo(0.25);
    assertThat(Scope.number(" Infinity")).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Scope.number("-inf")).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> Scope.number("2*x")).hasMessageContaining("one number");
    assertThatThrownBy(() -> Scope.number("0/0")).hasMessageContaining("finite");
  }

  @Property(seed = "1", tries = 3000)
  void damagedFormulasGiveAnExpressionOrALocatedRefusal(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("if(0<x≤1 and not y>2, sin²(π·x)/√2, max(0,1e-3)^-y)");
    String pieces = "()[]{},.^*+-<=!&|²⁻⁽⁾√½·0e1x \0\ud835";
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(4)) {
        case 0 -> text.insert(at, pieces.charAt(random.nextInt(pieces.length())));
        case 1 -> text.insert(at, (char) random.nextInt(1 << 16));
        case 2 -> text.replace(at, at + 1 + random.nextInt(6), " ");
        default -> text.setLength(at + 1);
      }
    }
    try {
      assertThat(Scope.of(2).parse(text.toString()).depth()).isPositive();
    } catch (InputException e) {
      assertThat(e.getMessage()).containsPattern("^column \\d+ of |is empty");
    }
  }
}
