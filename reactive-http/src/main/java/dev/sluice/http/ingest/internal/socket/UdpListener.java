package dev.sluice.http.ingest.internal.socket;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.request.Sender;
import dev.sluice.http.ingest.internal.stats.DropReason;
import dev.sluice.http.ingest.internal.upload.Inflow;
import dev.sluice.http.internal.RequestChannels;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.ChannelBindException;
import reactor.netty.NettyInbound;
import reactor.netty.udp.UdpServer;

/** Takes bare lines in datagrams, and counts each that is not stored, wherever it was dropped. */
public final class UdpListener implements Listening {
  /** Linux then has room for a burst of about 20,000 short datagrams. */
  private static final int DEFAULT_SOCKET_BUFFER = 8 << 20;

  private static final int DATAGRAMS_PER_TURN = 64;
  private static final Duration COUNTING_PERIOD = Duration.ofSeconds(1);

  private final LineIntake intake;
  private final Channel channel;
  private final String overflow;
  private final KernelDrops kernelDrops;
  private final Disposable counting;

  /** Binds the server, with a large receive buffer unless it has {@code SO_RCVBUF} set. */
  public UdpListener(LineIntake intake, UdpServer unbound) throws IOException {
    this.intake = intake;
    boolean sized = unbound.configuration().options().containsKey(ChannelOption.SO_RCVBUF);
    try {
      this.channel =
          unbound
              .doOnChannelInit((observer, socket, remote) -> configure(socket.config(), sized))
              .handle((in, out) -> read(in))
              .bindNow()
              .channel();
    } catch (ChannelBindException e) {
      throw BindFailure.explain(e, DatagramChannel.open());
    }
    this.overflow =
        "the kernel's buffer of "
            + channel.config().getOption(ChannelOption.SO_RCVBUF)
            + " bytes overflowed; raise --udp-buffer, and net.core.rmem_max which caps it, or send over TCP";
    this.kernelDrops = new KernelDrops(address());
    long period = COUNTING_PERIOD.toMillis();
    this.counting =
        Schedulers.boundedElastic()
            .schedulePeriodically(this::countKernelDrops, period, period, MILLISECONDS);
  }

  private static void configure(ChannelConfig socket, boolean sized) {
    // Netty's default would cut a datagram at 2 KiB.
    socket.setRecvByteBufAllocator(
        new FixedRecvByteBufAllocator(Inflow.LARGEST_READ).maxMessagesPerRead(DATAGRAMS_PER_TURN));
    // Linux cuts a size down to its limit, but the BSDs refuse it.
    for (int size = DEFAULT_SOCKET_BUFFER; !sized && size > Inflow.LARGEST_READ; size /= 2) {
      try {
        socket.setOption(ChannelOption.SO_RCVBUF, size);
        return;
      } catch (ChannelException refused) {
        // Half as much is tried.
      }
    }
  }

  private Mono<Void> read(NettyInbound inbound) {
    Channel socket = RequestChannels.channelOf(inbound);
    return inbound
        .receiveObject()
        .cast(DatagramPacket.class)
        .doOnNext(packet -> read(socket, packet.content(), packet.sender()))
        .then();
  }

  private void read(Channel socket, ByteBuf datagram, InetSocketAddress from) {
    try {
      TokenLine tokenLine = intake.newTokenLine();
      if (!tokenLine.pass(datagram)) {
        throw TokenLine.missing();
      }
      if (!intake.hasRoom()) {
        throw Refusal.unavailable(
            "the server is out of --buffer-memory; raise it, or send over TCP, which waits");
      }
      var unused =
          intake
              .upload(
                  Inflow.ofDatagram(socket, linesOf(datagram)),
                  () -> Sender.at(from).named(tokenLine.name()))
              .thenAccept(this::countIfStopped);
    } catch (Refusal refusal) {
      countIfStopped(Outcome.of(refusal));
    }
  }

  private static Flux<ByteBuf> linesOf(ByteBuf datagram) {
    var deframer = new Deframer();
    return Flux.just(deframer.read(datagram)).concatWith(deframer.end());
  }

  private void countIfStopped(Outcome outcome) {
    if (outcome.stopped()) {
      intake.droppedDatagrams(
          DropReason.ofStatus(outcome.status()), 1, String.valueOf(outcome.receipt().message()));
    }
  }

  private void countKernelDrops() {
    long count = kernelDrops.takeNew();
    if (count > 0) {
      intake.droppedDatagrams(DropReason.RESET, count, overflow);
    }
  }

  @Override
  public InetSocketAddress address() {
    return (InetSocketAddress) channel.localAddress();
  }

  @Override
  public void close() {
    counting.dispose();
    countKernelDrops();
    channel.close().awaitUninterruptibly();
    intake.awaitUploads();
  }
}
