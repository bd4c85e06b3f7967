package dev.sluice.http.server;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.server.Serving.counting;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.internal.RequestChannels;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.net.UnixDomainSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.ChannelPipelineConfigurer;
import reactor.netty.NettyPipeline;
import reactor.netty.http.HttpResources;

class ListeningTest {
  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path folder;

  @Test
  void listensOnIpv6() throws Exception {
    InetAddress loopback = InetAddress.getAllByName("::1")[0];
    assumeTrue(NetworkInterface.getByInetAddress(loopback) != null, "no IPv6");
    int port = start(counting().host("::1")).port();

    assertThat(rig.closing(new Wire(new Socket(loopback, port))).get("/").status()).isEqualTo(200);
  }

  @ParameterizedTest(name = "native transport {0}")
  @ValueSource(booleans = {true, false})
  void listensOnAUnixSocketReplacingAStaleOneButNeverALiveOne(boolean useNative) throws Exception {
    var address = UnixDomainSocketAddress.of(folder.resolve("s"));
    ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address).close();
    GatedServer builder = on(useNative).unixSocket(address.getPath());
    start(builder);

    assertCannotStart(builder, "cannot listen on " + address + ": Address already in use");

    SocketChannel client = rig.closing(SocketChannel.open(address));
    client.write(US_ASCII.encode("GET / HTTP/1.1\r\nHost: t\r\nConnection: close\r\n\r\n"));
    assertThat(Channels.newInputStream(client)).asString(US_ASCII).startsWith("HTTP/1.1 200");
  }

  @Test
  void aFileInTheWayOfAUnixSocketIsKept() throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "mine");

    assertCannotStart(
        counting().unixSocket(file),
        "cannot listen on " + file + ": a file that is not a socket is in the way");
    assertThat(file).hasContent("mine");
  }

  @ParameterizedTest(name = "native transport {0}")
  @ValueSource(booleans = {true, false})
  void aPortInUseGivesAOneLineReasonUnlessBothReuseIt(boolean useNative) {
    int port = start(on(useNative).reusePort(true)).port();

    assertCannotStart(
        on(useNative).port(port),
        "cannot listen on 127.0.0.1:" + port + ": Address already in use");
    assertThat(start(on(useNative).port(port).reusePort(true)).port()).isEqualTo(port);
  }

  @Test
  void aGateThatCanAdmitNobodyFailsTheStartAndLeavesThePortFree() throws Exception {
    RunningServer earlier = start(counting());
    earlier.close();
    GatedServer builder = counting().port(earlier.port());

    assertThatExceptionOfType(ServerStartException.class)
        .isThrownBy(builder.gate(AcceptGate.create().headroom(Integer.MAX_VALUE))::bindNow)
        .withMessageContaining("the gate could never admit a connection");

    assertThat(rig.connect(start(builder).port()).get("/").status()).isEqualTo(200);
  }

  @Test
  void socketOptionsReachTheSockets() throws Exception {
    GatedServer reporting =
        counting()
            .handle(
                (in, out) -> {
                  Channel socket = RequestChannels.socketOf(in);
                  return Serving.say(
                      out,
                      List.of(
                          socket.config().getOption(ChannelOption.TCP_NODELAY),
                          socket.config().getOption(ChannelOption.SO_KEEPALIVE),
                          socket.parent().config().getOption(ChannelOption.SO_REUSEADDR),
                          socket.parent().config().getOption(ChannelOption.SO_BACKLOG) == 7));
                });
    GatedServer changed =
        reporting.tcpNoDelay(false).tcpKeepAlive(true).reuseAddress(false).backlog(7);

    assertThat(rig.connect(start(reporting).port()).get("/").body())
        .isEqualTo("[true, false, true, false]");
    assertThat(rig.connect(start(changed).port()).get("/").body())
        .isEqualTo("[false, true, false, true]");
  }

  @Test
  void aUsersNamedHandlerIsAddedOnceToAPlainHttp2Connection() {
    var added = new AtomicInteger();
    ChannelPipelineConfigurer addsAHandler =
        (observer, socket, remote) -> {
          added.incrementAndGet();
          socket.pipeline().addFirst("mine", new ChannelInboundHandlerAdapter());
        };
    RunningServer server = start(counting().customize(http -> http.doOnChannelInit(addsAHandler)));

    assertThat(Serving.post(Serving.http2(rig, server), "/", Mono.just("x")).block())
        .isEqualTo("200 1");
    assertThat(added).hasValue(1);
  }

  @Test
  void aMissingHandlerOfReactorNettyIsReportedByName() throws Exception {
    var log = rig.log();
    GatedServer server =
        counting()
            .customize(
                http ->
                    http.doOnConnection(
                        c -> c.channel().pipeline().remove(NettyPipeline.HttpTrafficHandler)));

    assertThat(rig.connect(start(server).port()).get("/").status()).isEqualTo(500);
    assertThat(log.call())
        .contains("needs Reactor Netty's handler " + NettyPipeline.HttpTrafficHandler);
  }

  @Test
  void http2StreamsAreCapped() throws Exception {
    var inProgress = new AtomicInteger();
    Sinks.Empty<Void> due = Sinks.empty();
    RunningServer server =
        start(
            counting()
                .maxHttp2Streams(3)
                .handle(
                    (in, out) ->
                        due.asMono()
                            .doFirst(inProgress::incrementAndGet)
                            .then(Serving.say(out, in.protocol()))));
    var client = Serving.http2(rig, server);

    var replies =
        Flux.range(0, 8)
            .flatMap(i -> Serving.post(client, "/", Mono.empty()))
            .collectList()
            .toFuture();
    await(() -> inProgress.get() >= 3);
    Thread.sleep(Rig.A_WHILE.toMillis());
    assertThat(inProgress).hasValue(3);
    due.tryEmitEmpty().orThrow();

    assertThat(replies.get()).hasSize(8).containsOnly("200 HTTP/2.0");
  }

  @Test
  void aPostThatOffersAnUpgradeToHttp2IsServedAsItIs() throws Exception {
    URI uri = URI.create("http://127.0.0.1:" + start(counting()).port());
    var request = HttpRequest.newBuilder(uri).POST(BodyPublishers.ofString("12345")).build();

    assertThat(HttpClient.newHttpClient().send(request, BodyHandlers.ofString()).body())
        .isEqualTo("5");
  }

  @Test
  void aMethodThatBeginsLikeTheHttp2PrefaceIsStillHttp1() throws Exception {
    Wire client = rig.connect(start(counting()).port()).send("PR");
    assertThat(client.staysSilentFor(Rig.A_WHILE)).isTrue();

    assertThat(client.send("OPFIND / HTTP/1.1\r\nHost: t\r\n\r\n").reply().status()).isEqualTo(200);
  }

  @Test
  void aBadSettingIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GatedServer.create().port(70_000))
        .withMessage("port must be from 0 to 65535, but is 70000");
  }

  private static GatedServer on(boolean useNative) {
    return counting().customize(server -> server.runOn(HttpResources.get(), useNative));
  }

  private static void assertCannotStart(GatedServer server, String message) {
    assertThatExceptionOfType(ServerStartException.class)
        .isThrownBy(server::bindNow)
        .withMessageStartingWith(message)
        .withMessageNotContaining("\n");
  }

  private RunningServer start(GatedServer server) {
    return rig.closing(server.bindNow());
  }
}
