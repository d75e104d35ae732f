package org.lsfem.core.meshfile.scanning.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.lsfem.core.InputException;
import org.lsfem.core.Limits;

/** Loads mesh files, and refuses what is no file, too large, or only stands for a mesh. */
public final class FileBytes {
  /** How much of a file is looked at to tell its format. */
  public static final int HEAD = 1 << 16;

  private static final long MAX_BYTES = 2_000_000_000L;

  /** The heap that a byte of the file needs at least: itself, its numbers, and the mesh. */
  private static final int HEAP_PER_BYTE = 4;

  private FileBytes() {}

  /** Whether the file's name ends in a dot and one of these, in any letter case. */
  public static boolean hasExtension(Path file, String... extensions) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(extensions).anyMatch(extension -> name.endsWith("." + extension));
  }

  /** Whether the file can be read, and the pattern is found in its {@link #head}. */
  public static boolean shows(Path file, Pattern pattern) {
    try {
      return Files.isRegularFile(file) && pattern.matcher(start(file)).find();
    } catch (IOException e) {
      return false;
    }
  }

  /** The start of a file as text, if the file can be a mesh at all. */
  public static String head(Path file) {
    if (!Files.isRegularFile(file)) {
      String fault = Files.exists(file) ? "this is not a file" : "there is no such file";
      throw new InputException(
          "%s: %s; give the path of a mesh file"
              .formatted(file, Files.isDirectory(file) ? "this is a folder" : fault));
    }
    try {
      String head = start(file);
      if (head.isBlank() && Files.size(file) <= HEAD) {
        throw new InputException(file + ": the file is empty; save the mesh again");
      }
      if (head.startsWith("\037\213") || head.startsWith("PK\003\004")) {
        throw new InputException(file + ": the file is compressed; unpack it first");
      }
      if (head.startsWith("version ") && head.contains("git-lfs")) {
        throw new InputException(
            file
                + ": this is a Git LFS pointer, not the mesh itself; fetch it with \"git lfs pull\"");
      }
      return head;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The bytes of a file that fits in memory. */
  public static byte[] binary(Path file) {
    head(file);
    try (InputStream stream = Files.newInputStream(file)) {
      long size = Files.size(file);
      checkSize(file + ": the file has", size);
      byte[] bytes = new byte[(int) size];
      // One large read would go through a native buffer of the same size, which is then kept.
      for (int at = 0; at < bytes.length; ) {
        int read = stream.read(bytes, at, Math.min(4 * HEAD, bytes.length - at));
        if (read < 0) {
          return Arrays.copyOf(bytes, at);
        }
        at += read;
      }
      return bytes;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The same for a file that starts with text: UTF-16 becomes UTF-8, and lines end in a feed. */
  public static byte[] text(Path file) {
    byte[] bytes = binary(file);
    byte[] narrow = isUtf16(bytes) ? new String(bytes, UTF_16).getBytes(UTF_8) : bytes;
    // Lines that end in a carriage return alone; the header of a binary file has line feeds.
    for (int i = head(file).contains("\n") ? narrow.length : 0; i < narrow.length; i++) {
      narrow[i] = narrow[i] == '\r' ? (byte) '\n' : narrow[i];
    }
    return narrow;
  }

  /** Refuses so many bytes if they are too many; {@code subject} starts the message. */
  public static void checkSize(String subject, long bytes) {
    long fits = Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE;
    String size = subject + " " + bytes / 1_000_000 + " MB, and ";
    if (bytes > MAX_BYTES) {
      throw new InputException(
          size
              + "the limit is "
              + MAX_BYTES / 1_000_000
              + " MB; save a coarser mesh and set mesh.refine");
    }
    if (bytes > fits) {
      throw new InputException(
          size + "the memory has room for " + fits / 1_000_000 + " MB; " + Limits.MORE_HEAP);
    }
  }

  private static InputException unreadable(Path file, IOException e) {
    return new InputException(file + ": cannot be read (" + e + "); check its permissions", e);
  }

  private static String start(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(HEAD);
      return new String(bytes, isUtf16(bytes) ? UTF_16 : ISO_8859_1);
    }
  }

  private static boolean isUtf16(byte[] bytes) {
    return bytes.length > 1
        && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1));
  }
}
