package dev.sluice.demo;

import dev.sluice.testkit.JavaCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.Uuid;

/** A real Kafka broker that is its own controller, to be run in a JVM of its own. */
final class Broker {
  private Broker() {}

  /** Writes its settings into the folder, and returns the command that starts it. */
  static List<String> command(Path folder, int port, int controllerPort) throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("broker.properties"),
            """
            process.roles=broker,controller
            node.id=1
            controller.quorum.voters=1@127.0.0.1:%2$d
            listeners=PLAINTEXT://127.0.0.1:%1$d,CONTROLLER://127.0.0.1:%2$d
            controller.listener.names=CONTROLLER
            log.dirs=%3$s
            num.partitions=3
            offsets.topic.replication.factor=1
            log.cleaner.dedupe.buffer.size=2097152
            broker.heartbeat.interval.ms=500
            broker.session.timeout.ms=3000
            """
                .formatted(port, controllerPort, folder.resolve("broker")));
    return new JavaCommand(Broker.class)
        .with(JavaCommand.SHORT_LIVED)
        .with("-Xms256m", "-Xmx512m", "-XX:+ExitOnOutOfMemoryError")
        // It starts sooner for not verifying its classes, and they are not on trial.
        .with("-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote")
        .words(settings.toString(), Uuid.randomUuid().toString());
  }

  /** Takes the settings file and the cluster's id. */
  public static void main(String[] args) {
    String[] format = {"format", "--ignore-formatted", "-c", args[0], "--cluster-id=" + args[1]};
    kafka.tools.StorageTool.execute(format, System.out);
    kafka.Kafka.main(new String[] {args[0]});
  }
}
