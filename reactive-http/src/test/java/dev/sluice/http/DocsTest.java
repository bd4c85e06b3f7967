package dev.sluice.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles each Java example. They are not run, because they listen on fixed ports for ever. */
class DocsTest {
  private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

  /** The fields are what the pages take for granted. */
  private static final String PREAMBLE =
      """
      import dev.sluice.http.gate.*;
      import dev.sluice.http.ingest.*;
      import dev.sluice.http.server.*;
      import dev.sluice.http.sink.*;
      import java.nio.ByteBuffer;
      import java.nio.file.Files;
      import java.nio.file.Path;
      import java.time.Duration;
      import java.util.List;
      import org.springframework.context.annotation.Bean;
      import reactor.core.Disposable;
      import reactor.core.publisher.Flux;
      import reactor.core.publisher.Mono;
      import reactor.netty.http.server.HttpServer;
      import reactor.netty.tcp.TcpServer;

      class Examples {
        interface Table { Mono<Long> insert(String stream, List<ByteBuffer> rows); }
        Table table;
        String secret;
        AcceptGate gate;
        GatedServer builder;
      """;

  @Test
  void examplesCompile(@TempDir Path folder) throws IOException {
    var source = new StringBuilder(PREAMBLE);
    for (String page : List.of("gate.md", "server.md", "ingest.md")) {
      List<String> examples =
          EXAMPLE
              .matcher(Files.readString(Path.of("../docs", page)))
              .results()
              .map(example -> example.group(1))
              .toList();
      assertThat(examples).as(page).isNotEmpty();
      // An annotation begins a method. Anything else is statements, for an initializer.
      examples.forEach(code -> source.append(code.startsWith("@") ? code : "{\n" + code + "}\n"));
    }
    Path file = Files.writeString(folder.resolve("Examples.java"), source + "}");

    var messages = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", classPath, file.toString()};
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }
}
