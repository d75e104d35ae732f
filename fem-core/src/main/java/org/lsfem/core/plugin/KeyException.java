package org.lsfem.core.plugin;

import java.util.List;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;

/** Bad input at one key of a problem, for callers that act on which key it is. */
@Internal
public final class KeyException extends InputException {
  private final List<String> keys;
  private final boolean unknown;

  KeyException(List<String> keys, boolean unknown, String message) {
    super(message);
    this.keys = keys;
    this.unknown = unknown;
  }

  /** The tables that lead to the key, and the key, as they were written. */
  public List<String> keys() {
    return keys;
  }

  /** Whether nothing reads such a key there. If not, the fault lies in its value. */
  public boolean isUnknown() {
    return unknown;
  }
}
