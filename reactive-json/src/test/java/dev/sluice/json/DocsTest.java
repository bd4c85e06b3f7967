package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs each Java example. A text block straight after one is what it must print. */
class DocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(.*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);

  private static final String IMPORTS =
      Stream.of(
              "dev.sluice.json",
              "dev.sluice.json.flux",
              "dev.sluice.json.jackson",
              "dev.sluice.json.jackson2",
              "dev.sluice.json.number",
              "dev.sluice.json.select",
              "dev.sluice.json.spring",
              "dev.sluice.json.spring.config",
              "java.math",
              "java.nio",
              "java.nio.charset",
              "java.net",
              "java.net.http",
              "java.util",
              "java.util.concurrent.atomic",
              "java.util.zip",
              "org.springframework.core",
              "org.springframework.http",
              "org.springframework.http.server.reactive",
              "reactor.core.publisher",
              "reactor.netty.http.server",
              "tools.jackson.databind.json",
              "org.springframework.context.annotation",
              "org.springframework.http.codec",
              "org.springframework.web.bind.annotation",
              "org.springframework.web.reactive.config",
              "org.springframework.web.reactive.function.client")
          .map(name -> "import " + name + ".*;\n")
          .collect(Collectors.joining());

  /** The pages introduce this, and then take it for granted. */
  private static final String CHUNKS =
      """
      static Flux<ByteBuffer> chunks(String... texts) {
        return Flux.just(texts).map(StandardCharsets.UTF_8::encode);
      }
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/reading.md",
        "docs/selecting.md",
        "docs/model-output.md",
        "docs/input-forms.md",
        "docs/writing.md",
        "docs/binding.md",
        "docs/spring.md",
        "docs/radix.md"
      })
  void examplesPrintWhatThePageSays(String page, @TempDir Path folder) throws Exception {
    List<MatchResult> examples =
        EXAMPLE.matcher(Files.readString(Path.of("..", page))).results().toList();
    assertThat(examples).isNotEmpty();

    StringBuilder source =
        new StringBuilder(
            IMPORTS
                + "import org.springframework.core.io.buffer.DataBuffer;\nimport static dev.sluice.json.DocsServers.*;\nimport tools.jackson.databind.*;\nimport java.net.http.HttpRequest;\nimport java.nio.file.Files;\nimport java.nio.file.Path;\npublic class Page {\n"
                + CHUNKS);
    String before = "";
    for (int i = 0; i < examples.size(); i++) {
      String example = examples.get(i).group(1);
      source.append("public static void example" + i + "() {\n" + before + example + "}\n");
      // That page is one running example: the rest builds on all but the first block's last
      // paragraph.
      before =
          page.endsWith("model-output.md") && i == 0
              ? example.substring(0, example.lastIndexOf("\n\n"))
              : before;
    }
    compile(Files.writeString(folder.resolve("Page.java"), source + "}"));

    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      for (int i = 0; i < examples.size(); i++) {
        String expected = examples.get(i).group(2);
        assertThat(run(loader.loadClass("Page"), "example" + i))
            .as(examples.get(i).group(1))
            .isEqualToNormalizingNewlines(expected == null ? "" : expected);
      }
    }
  }

  @AfterAll
  static void stopServers() {
    DocsServers.stop();
  }

  private static void compile(Path file) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", classPath, file.toString()};
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }

  private static String run(Class<?> page, String method) throws ReflectiveOperationException {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      page.getMethod(method).invoke(null);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8);
  }
}
