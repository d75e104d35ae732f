package org.lsfem.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The JVM passes over a command for a method that does not exist, and only the speed shows it. */
class JvmOptionsTest {
  @Test
  void eachCompileCommandNamesAMethod() throws IOException {
    List<String> patterns =
        Files.readAllLines(Path.of("..", "config", "jvm.options")).stream()
            .filter(line -> line.startsWith("-XX:CompileCommand=") && line.contains("::"))
            .map(line -> line.split(",")[1])
            .toList();
    assertThat(patterns).isNotEmpty();
    for (String pattern : patterns) {
      String type = pattern.substring(0, pattern.indexOf("::"));
      assertThat(methodsIn(type.substring(0, type.lastIndexOf('.'))))
          .as(pattern)
          .anyMatch(name -> name.matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q")));
    }
  }

  private static List<String> methodsIn(String packageName) {
    return new ClassFileImporter()
        .importPackages(packageName).stream()
            .flatMap(type -> type.getCodeUnits().stream())
            .map(method -> method.getOwner().getName() + "::" + method.getName())
            .toList();
  }
}
