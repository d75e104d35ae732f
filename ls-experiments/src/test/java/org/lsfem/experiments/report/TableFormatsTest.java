package org.lsfem.experiments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.StringReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.InputException;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.experiments.summary.internal.Json;
import org.lsfem.methods.Lsfem;

class TableFormatsTest {
  private static final Reports REPORTS = Reports.of(Plugins.load());
  private static final Report ERRORS =
      Report.builder("Study")
          .table(
              Table.builder(
                      "Errors",
                      Column.of("mesh"),
                      Column.of("cells"),
                      Column.scientific("l2", 3),
                      Column.fixed("rate", 2))
                  .row("coarse", 32, 0.0012345)
                  .row("fine", 1280000, -9.999e-12, 1.984)
                  .note("Rates are in h.")
                  .build())
          .build();

  private static String print(Report report, String format) {
    StringBuilder out = new StringBuilder();
    REPORTS.print(report, format, out);
    return out.toString();
  }

  private static Report naming(String name) {
    return Report.builder("").table(Table.builder("", Column.of(name)).row(name).build()).build();
  }

  @Test
  void textIsAligned() {
    assertThat(print(ERRORS, "text"))
        .isEqualTo(
            """
            Study

            Errors
            mesh      cells         l2  rate
            ------  -------  ---------  ----
            coarse       32   1.23e-03
            fine    1280000  -1.00e-11  1.98
            Rates are in h.
            """);
    assertThat(print(naming("a\nb" + (char) 27 + "[2J"), "text")).startsWith("a b [2J\n");
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.0,0",
    "0.1,0.1",
    "100,100",
    "123456.7,123457",
    "999999.9,1e+06",
    "1.5e-300,1.5e-300",
    "NaN,NaN"
  })
  void generalNumbersHaveSixDigits(double value, String text) {
    assertThat(Column.of("").format(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "json", "markdown", "latex"})
  void theLocaleChangesNothing(String format) {
    String expected = print(ERRORS, format);
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "ar-EG", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(print(ERRORS, format.toUpperCase(Locale.ROOT))).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void csvKeepsEveryDigitAndSign() {
    assertThat(print(ERRORS, "csv"))
        .isEqualTo("mesh,cells,l2,rate\ncoarse,32,0.0012345,\nfine,1280000,-9.999E-12,1.984\n");
  }

  @Test
  void csvNeutralisesFormulasAlone() throws IOException {
    for (String formula :
        List.of("=1+2", "+A1", "-k*x", "@SUM(A1)", " =1", "\tx", "-1\n=2", "-2+3")) {
      assertThat(csvCells(formula)).containsExactly("'" + formula, "'" + formula);
    }
    for (String text : List.of("-3", "-1.5e-3", "a=b", "steel, \"hard\"\nand hot")) {
      assertThat(csvCells(text)).containsExactly(text, text);
    }
  }

  private static List<String> csvCells(String name) throws IOException {
    return CSVFormat.DEFAULT.parse(new StringReader(print(naming(name), "csv"))).stream()
        .flatMap(CSVRecord::stream)
        .toList();
  }

  @Test
  void latexHasPowersOfTenAndInertText() {
    assertThat(print(ERRORS, "latex"))
        .contains("\\begin{tabular}{lrrr}", "$1.23 \\times 10^{-3}$", "$-1.00 \\times 10^{-11}$");
    assertThat(print(naming("[a]_b & 5% \\x{y} Ω|"), "latex"))
        .contains("{[}a]\\_b \\& 5\\% \\textbackslash{}x\\{y\\} $\\Omega$$|$");
  }

  @Test
  void aLongLatexTableContinues() {
    Table.Builder table = Table.builder("Runs", Column.of("n"));
    IntStream.range(0, 50).forEach(n -> table.row(n));
    assertThat(print(Report.builder("").table(table.build()).build(), "latex"))
        .containsOnlyOnce("Runs (continued)")
        .containsOnlyOnce("$35$")
        .containsOnlyOnce("$36$")
        .containsOnlyOnce("$49$");
  }

  @Test
  void markdownAlignsNumbersAndEscapesText() {
    assertThat(print(ERRORS, "markdown")).contains("|--------|--------:|----------:|-----:|");
    assertThat(print(naming("a|b <i> [x](y) _z_ n_l2"), "markdown"))
        .contains("| a\\|b &lt;i&gt; \\[x\\](y) \\_z\\_ n_l2 |");
  }

  @Test
  void jsonIsValidAndRoundTrips() {
    Map<String, Object> tree = Map.of("π\"\n", List.of(1, 1L << 40, 0.1 + 0.2, true, Map.of()));
    assertThat(Json.read(Json.write(tree))).isEqualTo(tree);
    assertThat(Json.write(new double[] {Double.NaN, 1 / 0.0})).isEqualTo("[ null, null ]");
    assertThat(print(ERRORS, "json")).contains("[ \"coarse\", 32, 0.0012345, null ]");
    for (String damaged : List.of("", "{\"a\": [1,", "{} {}", "[".repeat(100_000))) {
      assertThatThrownBy(() -> Json.read(damaged)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void theStoredResultHasTheProblemAndTheVersion(@TempDir Path folder) throws IOException {
    Map<String, Object> problem = Map.of("mesh", Map.of("cells", 4));
    REPORTS.write(Report.builder("").data(Map.of("unknowns", 25)).problem(problem).build(), folder);
    assertThat(Json.read(Files.readString(folder.resolve("result.json"))))
        .isEqualTo(Map.of("unknowns", 25, "problem", problem, "version", Lsfem.version()));
  }

  @Test
  void matricesAreNumberedFromOne(@TempDir Path folder) {
    SparseMatrix a =
        new SparseMatrix(3, new int[] {0, 1, 2}, new int[] {2, 0}, new double[] {1e-20, -2});
    REPORTS.write(
        Report.builder("").matrix("a", a).vector("b", new double[] {1, 0.5}).build(), folder);
    assertThat(folder.resolve("matrices/a.mtx"))
        .hasContent("%%MatrixMarket matrix coordinate real general\n2 3 2\n1 3 1.0E-20\n2 1 -2.0");
    assertThat(folder.resolve("matrices/b.mtx"))
        .hasContent("%%MatrixMarket matrix array real general\n2 1\n1.0\n0.5");
  }

  @Test
  void anUnknownFormatListsThePrintableOnes() {
    assertThatThrownBy(() -> REPORTS.textFormat("latx"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("latex", "markdown")
        .hasMessageNotContaining("vtu");
  }

  @Test
  void printingLoadsNoHeavyLibrary() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry :
        Splitter.on(java.io.File.pathSeparator)
            .split(
                System.getProperty(
                    "surefire.test.class.path", System.getProperty("java.class.path")))) {
      path.add(Path.of(entry).toUri().toURL());
    }
    Set<String> asked = ConcurrentHashMap.newKeySet();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            asked.add(name);
            return super.loadClass(name, resolve);
          }
        }) {
      ((Runnable) loader.loadClass(Printing.class.getName()).getConstructor().newInstance()).run();
    }
    assertThat(asked)
        .anyMatch(name -> name.endsWith(".Html"))
        .noneMatch(name -> name.matches("(java.awt|javax.imageio|org.jfree|.*jackson.databind).*"));
  }

  /** A plain run, for a class loader of its own. */
  public static final class Printing implements Runnable {
    @Override
    public void run() {
      Reports reports = Reports.of(Plugins.load(getClass().getClassLoader()));
      Report report = Report.builder("").snapshot("mesh", Snapshot.of(Meshes.square(1))).build();
      reports.print(report, "text", new StringBuilder());
      reports.print(report, "json", new StringBuilder());
    }
  }
}
