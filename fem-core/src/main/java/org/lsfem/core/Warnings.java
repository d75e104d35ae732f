package org.lsfem.core;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.helpers.MessageFormatter;

/**
 * Warnings about a solve. They are logged, and also reach whoever collects them on the same thread,
 * as a sweep does to store them with each run.
 */
public final class Warnings {
  private static final ThreadLocal<Consumer<String>> LISTENER =
      ThreadLocal.withInitial(() -> unheard -> {});

  private Warnings() {}

  /** Logs a warning, in which each "{}" stands for the next argument. */
  public static void warn(Logger log, String format, Object... arguments) {
    String message = MessageFormatter.basicArrayFormat(format, arguments);
    log.warn("{}", message);
    LISTENER.get().accept(message);
  }

  /** Runs {@code work}, and tells {@code listener} of each warning that it gives on this thread. */
  public static <T> T collect(Consumer<String> listener, Supplier<T> work) {
    Consumer<String> outer = LISTENER.get();
    LISTENER.set(listener.andThen(outer));
    try {
      return work.get();
    } finally {
      LISTENER.set(outer);
    }
  }
}
