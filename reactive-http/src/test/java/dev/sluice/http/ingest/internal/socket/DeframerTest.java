package dev.sluice.http.ingest.internal.socket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeframerTest {
  /** A semicolon stands for a line feed, a tilde for a NUL and an arrow for a tab. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          {};[1];12;345           | {};[1];12;345
          404 500 503;12 [main] x | 404 500 503;12 [main] x
          20261224 {};{};{}       | 20261224 {};{};{}
          12 {"a":1};123456789;   | 12 {"a":1};123456789;
          3 {"a":1};{}            | 3 {"a":1};{}
          4 500;503;              | 4 500;503;
          5 hello3  {}            | hello; {};
          4 {"a"2 {}              | {"a";{};
          3 {};2 {}               | {}>;{};
          9 {"a"                  | {"a" cut
          {};404 {};1             | {};404 {};1
          ^7 ^                    | ^7 ^
          12345678901234 {};0 {}  | 12345678901234 {};0 {}
          2 {}3 [1]2 12           | {};[1];12;
          9 {"a":;1};2 {};2 {}    | {"a":>1}>;{};;{};
          6 <13>hi2 {}            | <13>hi;{};
          2 {}{};2 {}             | {};{};{};
          {}~[1]~2~               | {};[1];2;
          1~2~                    | 1;2;
          {};~{};~                | {};{};
          1;12~34;{}~{}           | 1;12~34;{};{}
          {~}~;~                  | {~}~;~
          ~{~}~;                  | ~{~}~;
          2 {}5 123               | {};123 cut
          2 {}5                   | {};5 cut
          """)
  void framesBecomeTheSameLinesHoweverTheyAreCut(String frames, String expected) {
    byte[] bytes = frames.replace(';', '\n').replace('~', '\0').getBytes(UTF_8);
    for (int size = 1; size <= bytes.length; size++) {
      var deframer = new Deframer();
      var lines = new StringBuilder();
      for (int at = 0; at < bytes.length; at += size) {
        lines.append(
            deframer
                .read(Unpooled.wrappedBuffer(bytes, at, Math.min(size, bytes.length - at)))
                .toString(UTF_8));
      }
      deframer
          .end()
          .subscribe(rest -> lines.append(rest.toString(UTF_8)), cut -> lines.append(" cut"));

      assertThat(lines.toString().replace('\n', ';').replace('\0', '~').replace('\t', '>'))
          .isEqualTo(expected);
    }
  }
}
