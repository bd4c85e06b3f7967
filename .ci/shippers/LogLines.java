import ch.qos.logback.classic.LoggerContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.slf4j.LoggerFactory;

/** Logs each line of a file and exits. Its arguments are log4j or logback, and the file. */
final class LogLines {
  private LogLines() {}

  public static void main(String[] args) throws IOException {
    List<String> lines = Files.readAllLines(Path.of(args[1]));
    if (args[0].equals("log4j")) {
      lines.forEach(LogManager.getLogger("app")::info);
      LogManager.shutdown();
    } else {
      lines.forEach(LoggerFactory.getLogger("app")::info);
      ((LoggerContext) LoggerFactory.getILoggerFactory()).stop();
    }
  }
}
