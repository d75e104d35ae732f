package org.lsfem.core;

/**
 * Input that cannot be used. The message is all that the user sees, so it names the place and the
 * cure.
 */
public class InputException extends RuntimeException {
  /** Reports a fault in words that a user can act on. */
  public InputException(String message) {
    super(message);
  }

  /** Reports a fault that was first seen as {@code cause}. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
