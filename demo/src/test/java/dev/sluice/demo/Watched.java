package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingMethod;
import reactor.netty.http.HttpResources;

/**
 * The command under BlockHound, which reports each blocking call on an event loop to standard
 * error. It first makes two such calls itself, so that every run shows that it would.
 */
final class Watched {
  static final List<String> JVM_OPTIONS =
      List.of(
          "-Xmx128m",
          "-XX:+AllowRedefinitionToAddDeleteMethods",
          "-Djdk.attach.allowAttachSelf=true");

  private static final String MARK = "BLOCKED IN ";
  private static final ThreadLocal<Boolean> reporting = ThreadLocal.withInitial(() -> false);

  private Watched() {}

  public static void main(String[] args) throws InterruptedException {
    String files = "sun.nio.ch.FileChannelImpl";
    BlockHound.builder()
        .loadIntegrations()
        // It knows of sleeping, parking and streams, but not of these.
        .markAsBlocking(files, "force", "(Z)V")
        .markAsBlocking(files, "write", "(Ljava/nio/ByteBuffer;)I")
        .markAsBlocking(files, "read", "(Ljava/nio/ByteBuffer;)I")
        .markAsBlocking(
            "java.net.InetAddress", "getAllByName", "(Ljava/lang/String;)[Ljava/net/InetAddress;")
        .markAsBlocking(
            "org.apache.kafka.clients.producer.KafkaProducer",
            "send",
            "(Lorg/apache/kafka/clients/producer/ProducerRecord;"
                + "Lorg/apache/kafka/clients/producer/Callback;)Ljava/util/concurrent/Future;")
        .blockingMethodCallback(Watched::report)
        .install();
    HttpResources.get().onServer(true).submit(Watched::blockOnPurpose).sync();
    Sluice.main(args);
  }

  private static Path blockOnPurpose() throws IOException, InterruptedException {
    Thread.sleep(1);
    return Files.writeString(Path.of("blocked-on-purpose"), "x");
  }

  /** Printing blocks too. */
  private static void report(BlockingMethod method) {
    if (!reporting.get()) {
      reporting.set(true);
      System.err.println(MARK + method + " " + Arrays.toString(new Throwable().getStackTrace()));
      reporting.set(false);
    }
  }

  /** Checks what a child that ran this class has reported. Its class path has no AssertJ. */
  static final class Reports {
    private Reports() {}

    static void assertOnlyThoseOnPurpose(Child child) {
      Map<Boolean, List<String>> onPurpose =
          child
              .err()
              .lines()
              .filter(line -> line.contains(MARK))
              .collect(Collectors.partitioningBy(line -> line.contains("blockOnPurpose")));
      assertThat(onPurpose.get(true))
          .anyMatch(line -> line.contains("Thread.sleep"))
          .anyMatch(line -> line.contains("FileChannelImpl.write"));
      assertThat(onPurpose.get(false)).isEmpty();
    }
  }
}
