package org.lsfem.core.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lsfem.core.InputException;
import org.lsfem.core.Warnings;
import org.lsfem.core.algebra.Vectors;
import org.slf4j.helpers.NOPLogger;

class ParallelTest {
  private final int before = Parallel.threads();

  @AfterEach
  void restore() {
    Parallel.setThreads(before);
  }

  @Test
  void sumsAreTheSameOnAnyNumberOfThreads() {
    double[] x = new Random(1).doubles(500_000).toArray();
    Parallel.setThreads(1);
    double alone = Vectors.dot(x, x);
    Parallel.setThreads(5);
    assertThat(Vectors.dot(x, x)).isEqualTo(alone);
  }

  @Test
  void nestedLoopsRunEveryTaskOnce() {
    Parallel.setThreads(4);
    int[] counts = new int[40 * 50];
    Parallel.forEach(40, i -> Parallel.forEach(50, j -> counts[50 * i + j]++));
    assertThat(counts).containsOnly(1);
  }

  @Test
  void aWarningOnAnotherThreadIsCollected() {
    Parallel.setThreads(2);
    Phaser both = new Phaser(2);
    List<String> heard = new ArrayList<>();
    Warnings.collect(
        heard::add,
        () ->
            Parallel.map(
                2,
                i -> {
                  both.arriveAndAwaitAdvance();
                  Warnings.warn(NOPLogger.NOP_LOGGER, "task {}", i);
                  return i;
                }));
    Parallel.forEach(20, i -> Warnings.warn(NOPLogger.NOP_LOGGER, "later"));
    assertThat(heard).containsExactlyInAnyOrder("task 0", "task 1");
  }

  @Test
  void shortRangesCoverTheirIntervalInOrder() {
    int[] next = {Integer.MAX_VALUE - 2000};
    Parallel.inTurn(
        next[0],
        Integer.MAX_VALUE,
        (from, to) -> {
          assertThat(from).isEqualTo(next[0]).isLessThan(to);
          next[0] = to;
        });
    assertThat(next[0]).isEqualTo(Integer.MAX_VALUE);
  }

  @Test
  void theLowestFailureIsThrown() {
    Parallel.setThreads(4);
    assertThatThrownBy(
            () ->
                Parallel.forEach(
                    100,
                    i -> {
                      if (i >= 17) {
                        throw new InputException("task " + i);
                      }
                    }))
        .hasMessage("task 17");
  }
}
