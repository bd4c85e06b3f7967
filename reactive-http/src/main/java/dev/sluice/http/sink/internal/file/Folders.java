package dev.sluice.http.sink.internal.file;

import static java.nio.file.StandardOpenOption.READ;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes folders, and makes the names in them survive a loss of power. */
final class Folders {
  private Folders() {}

  /** Makes a folder and any that are missing above it. Nothing is synced. */
  static void create(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent == null || Files.isDirectory(folder)) {
      return;
    }
    create(parent);
    try {
      Files.createDirectory(folder);
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(folder)) {
        throw new FileSystemException(folder.toString(), null, "not a folder");
      }
    }
  }

  /** A new name is durable only once its folder is synced. Windows cannot open one to do that. */
  static void sync(Path folder) throws IOException {
    if (File.separatorChar == '/') {
      try (FileChannel entries = FileChannel.open(folder, READ)) {
        entries.force(/* metaData= */ true);
      }
    }
  }

  /** Syncs a folder and those above it, as far as {@code top} and including it. */
  static void syncUpTo(Path top, Path folder) throws IOException {
    for (Path at = folder; at != null && at.startsWith(top); at = at.getParent()) {
      sync(at);
    }
  }

  /**
   * Syncs a folder and those above it in which this user could have made one. That a folder exists
   * proves nothing: an earlier attempt may have made it and failed before its sync.
   */
  static void syncWithAncestors(Path folder) throws IOException {
    Path at = folder;
    do {
      sync(at);
      at = at.getParent();
    } while (at != null && Files.isWritable(at) && Files.isReadable(at));
  }
}
