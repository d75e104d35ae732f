package org.lsfem.experiments.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lsfem.core.InputException;
import org.lsfem.core.Names;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.plugin.Option;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.experiments.Experiment;
import org.lsfem.experiments.Failure;
import org.lsfem.experiments.cli.internal.Logging;
import org.lsfem.experiments.report.AtomicFiles;
import org.lsfem.experiments.report.Report;
import org.lsfem.experiments.report.Reports;
import org.lsfem.experiments.report.TextFormat;
import org.lsfem.methods.Lsfem;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ParseResult;

/** The program {@code lsfem}. It needs the runnable jar, which brings the logging backend. */
public final class Main {
  private final Writer out;
  private final Console console;
  private boolean verbose;

  Main(Writer out, Writer err, boolean terminal) {
    this.out = out;
    this.console = new Console(new PrintWriter(err), terminal);
  }

  /** Runs one command and exits with its status. */
  public static void main(String[] arguments) {
    prepareProcess();
    Writer out =
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
    Writer err = new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8);
    // What a plugin or a library prints must not get into the results.
    System.setOut(System.err);
    System.exit(new Main(out, err, Boolean.getBoolean("lsfem.terminal")).run(arguments));
  }

  static void prepareProcess() {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    // Guice wires a few objects once: generating classes for that only costs time.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    // All flags are read as text, so picocli need not load its converters.
    System.setProperty("picocli.converters.excludes", "java.*");
  }

  /** Runs one command and gives its exit status. */
  int run(String... arguments) {
    try {
      return dispatch(arguments).map(this::fail).orElse(0);
    } catch (Exception | Error thrown) {
      int status = fail(Failure.of(thrown));
      if (verbose) {
        console.say(
            com.google.common.base.Throwables.getStackTraceAsString(thrown).stripTrailing());
      }
      return status;
    }
  }

  private int fail(Failure failure) {
    console.say("error: " + failure.message());
    return failure.status();
  }

  private Optional<Failure> dispatch(String[] arguments) {
    ParseResult shared = Syntax.shared().parse(arguments);
    verbose = shared.hasMatchedOption("--verbose");
    if (shared.hasMatchedOption("--version")) {
      print(() -> out.write("lsfem " + Lsfem.version() + "\n"));
      return Optional.empty();
    }
    Logging.configure(console::say, shared.hasMatchedOption("--quiet"), verbose);
    List<Path> pluginPath =
        PluginPath.entries(
            shared.<List<String>>matchedOptionValue("--plugins", List.of()).stream()
                .map(Call::path)
                .toList());
    Plugins plugins = Plugins.load(PluginPath.loader(pluginPath));
    List<String> words = Syntax.words(shared);
    boolean help = shared.hasMatchedOption("--help");
    if (words.isEmpty()) {
      String overview = Syntax.overview(plugins.all(Experiment.class));
      if (!help) {
        throw new InputException("a command is missing\n" + overview.stripTrailing());
      }
      print(() -> out.write(overview));
      return Optional.empty();
    }
    Experiment command = command(plugins, words.get(0));
    Syntax syntax = Syntax.of(command);
    if (help) {
      print(() -> out.write(syntax.help()));
      return Optional.empty();
    }
    ParseResult parsed = syntax.parse(arguments);
    Call call =
        new Call(
            parsed,
            Lsfem.of(plugins),
            pluginPath,
            parsed.hasMatchedOption("--quiet") ? org.lsfem.experiments.Progress.NONE : console);
    Syntax.checkOperands(command, call.operands());
    execute(command, call, Reports.of(plugins));
    return call.finish();
  }

  private static Experiment command(Plugins plugins, String name) {
    List<String> known = plugins.all(Experiment.class).stream().map(Experiment::name).toList();
    if (Names.match(name, known).isEmpty()) {
      throw new InputException(
          Files.isRegularFile(Call.path(name))
              ? "a command is missing, as in: lsfem solve " + name
              : Names.unknown("command", name, known));
    }
    return plugins.get(Experiment.class, name);
  }

  private void execute(Experiment command, Call call, Reports reports) {
    TextFormat format = reports.textFormat(call.format());
    call.find(Option.integer("threads", "the most threads", 1)).ifPresent(Parallel::setThreads);
    call.out().ifPresent(AtomicFiles::prepare);
    Report report;
    try {
      report = command.run(call);
    } finally {
      console.endProgress();
    }
    try {
      print(() -> format.print(report, out));
    } finally {
      call.out().ifPresent(folder -> store(reports, report, folder));
    }
  }

  private static void store(Reports reports, Report report, Path folder) {
    int files = reports.write(report, folder).size();
    LoggerFactory.getLogger(Main.class).info("wrote {} files under {}", files, folder);
  }

  private interface Printing {
    void run() throws IOException;
  }

  private void print(Printing printing) {
    try {
      printing.run();
      out.flush();
    } catch (IOException e) {
      // A reader that has seen enough, such as head, is no failure.
      if (!String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        throw new UncheckedIOException("cannot print the result: " + e.getMessage(), e);
      }
    }
  }
}
