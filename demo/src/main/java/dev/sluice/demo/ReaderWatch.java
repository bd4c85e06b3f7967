package dev.sluice.demo;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import jdk.nio.Channels;

/**
 * Ends the process when whoever reads its output has gone. A write would show that too, but there
 * may be nothing more to write for the rest of a very long input.
 */
final class ReaderWatch {
  /**
   * Linux opens a pipe afresh by this name, so making it non-blocking leaves standard output as it
   * is.
   */
  private static final String STANDARD_OUTPUT = "/proc/self/fd/1";

  private static final Channels.SelectableChannelCloser CLOSED_BY_ITS_STREAM =
      new Channels.SelectableChannelCloser() {
        @Override
        public void implCloseChannel(SelectableChannel channel) {}

        @Override
        public void implReleaseChannel(SelectableChannel channel) {}
      };

  private ReaderWatch() {}

  static void exitWhenGone() {
    if (StandardOutput.isPipe()) {
      Thread watcher = new Thread(ReaderWatch::watch, "reader-watch");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  private static void watch() {
    try (FileOutputStream pipe = new FileOutputStream(STANDARD_OUTPUT, /* append= */ true);
        Selector selector = Selector.open()) {
      // The writing end of a pipe counts as readable only in error, which is when it has no reader.
      Channels.readWriteSelectableChannel(pipe.getFD(), CLOSED_BY_ITS_STREAM)
          .configureBlocking(false)
          .register(selector, SelectionKey.OP_READ);
      while (selector.select() == 0) {}
      System.exit(Sluice.OK);
    } catch (IOException cannotWatch) {
      // The next write will tell.
    }
  }
}
