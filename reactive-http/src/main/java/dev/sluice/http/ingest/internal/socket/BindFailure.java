package dev.sluice.http.ingest.internal.socket;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.NetworkChannel;
import reactor.netty.ChannelBindException;

/** Says in one line why a port could not be bound. */
final class BindFailure {
  private BindFailure() {}

  /**
   * Reactor Netty drops the cause of most failed binds, so a plain socket asks the system again.
   */
  static IOException explain(ChannelBindException failure, NetworkChannel probe) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    String place = failure.localHost();
    try (probe) {
      if (failure.localPort() >= 0) {
        place = NetUtil.toSocketAddressString(failure.localHost(), failure.localPort());
        probe.bind(
            new InetSocketAddress(InetAddress.getByName(failure.localHost()), failure.localPort()));
      }
    } catch (IOException e) {
      cause = e;
    }
    return new IOException(
        "cannot listen for lines on " + place + ": " + cause.getMessage(), cause);
  }
}
