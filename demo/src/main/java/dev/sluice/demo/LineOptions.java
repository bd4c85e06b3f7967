package dev.sluice.demo;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.LineListener;
import dev.sluice.http.server.Tls;
import io.netty.channel.ChannelOption;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import reactor.netty.tcp.TcpServer;
import reactor.netty.udp.UdpServer;

/** The flags for taking bare lines, which get no receipt. They listen on the server's host. */
final class LineOptions {
  @Option(
      names = "--tcp-port",
      paramLabel = "PORT",
      description = "Also take bare lines over TCP, or TLS if that is set.")
  @Nullable Integer tcpPort;

  @Option(
      names = "--tcp-stream",
      paramLabel = "STREAM",
      description = "The stream for those (tcp).")
  String tcpStream = "tcp";

  @Option(
      names = "--tcp-idle-timeout",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "How long one may be silent while the server is full (10m).")
  Duration tcpIdleTimeout = Duration.ofMinutes(10);

  @Option(
      names = "--udp-port",
      paramLabel = "PORT",
      description = "Also take lines in UDP datagrams.")
  @Nullable Integer udpPort;

  @Option(
      names = "--udp-stream",
      paramLabel = "STREAM",
      description = "The stream for those (udp).")
  String udpStream = "udp";

  @Option(
      names = "--udp-buffer",
      paramLabel = "BYTES",
      converter = ByteSize.InMemory.class,
      description = "The kernel's buffer for those, up to its own limit (8MiB).")
  @Nullable Integer udpBuffer;

  /** The listeners that were asked for, by the scheme that they speak. */
  record Listeners(Map<String, LineListener> byScheme) implements AutoCloseable {
    List<String> descriptions() {
      return byScheme.entrySet().stream()
          .map(
              e ->
                  "lines on "
                      + e.getKey()
                      + "://"
                      + NetUtil.toSocketAddressString(e.getValue().address()))
          .toList();
    }

    @Override
    public void close() {
      byScheme.values().forEach(LineListener::close);
    }
  }

  void checkMayListen(String host, AccessOptions access) {
    if (tcpPort != null) {
      access.checkMayListen("TCP on", host);
    }
    if (udpPort != null) {
      access.checkMayListenWithoutTls("UDP on", host, "set SLUICE_TOKEN");
    }
  }

  Listeners listen(Ingest ingest, AcceptGate gate, ServerOptions http, AccessOptions access)
      throws IOException {
    Map<String, LineListener> listeners = new LinkedHashMap<>();
    if (tcpPort != null) {
      Tls tls = access.tls();
      TcpServer server =
          TcpServer.create()
              .host(http.host)
              .port(tcpPort)
              .childOption(ChannelOption.SO_KEEPALIVE, http.tcpKeepAlive);
      server = gate.apply(tls == null ? server : server.secure(tls.forTcp(http.handshakeTimeout)));
      listeners.put(
          tls == null ? "tcp" : "tls",
          LineListener.tcp(ingest, tcpStream, server, tcpIdleTimeout, gate));
    }
    if (udpPort != null) {
      UdpServer server = UdpServer.create().host(http.host).port(udpPort);
      if (udpBuffer != null) {
        server = server.option(ChannelOption.SO_RCVBUF, udpBuffer);
      }
      listeners.put("udp", LineListener.udp(ingest, udpStream, server));
    }
    return new Listeners(listeners);
  }
}
