package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.demo.Child.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class ReadingCommandsTest extends Lab {
  /** Prints a document whose array of a million items is a gigabyte long. */
  private static final String GIGABYTE =
      """
      gigabyte() {
        printf '{"data":{"items":['
        yes "{\\"id\\": 1, \\"text\\": \\"$(printf '%01000d' 0)\\"}," | head -n 1000000
        printf '"last"]}}'
      }
      """;

  @Test
  void tokensPrintsEveryKindInUtf8WhateverTheLocale() throws Exception {
    assertThat(
            sh(
                "echo '{\"a\":[1,1.5,\"é\\n\",1e999,18446744073709551616]} true false null' | sluice tokens --chunk 1"))
        .isEqualTo(
            new Result(
                0,
                """
                start-object
                name "a"
                start-array
                long 1
                double 1.5
                string "é\\n"
                decimal 1E+999
                big-integer 18446744073709551616
                end-array
                end-object
                true
                false
                null
                """,
                ""));
  }

  @Test
  void tokensBeforeAnErrorArePrinted() throws Exception {
    assertThat(sh("echo '[1.50 2]' | sluice tokens --numbers raw"))
        .isEqualTo(
            new Result(
                1, "start-array\nraw-number 1.50\n", "-:1:7: expected ',' or ']' but found '2'\n"));
  }

  @Test
  void validateGivesALineAFileAndFramesByName() throws Exception {
    Result run =
        sh(
            """
            printf '1\\n2\\n' | tee a.json > a.ndjson
            gzip < a.json > a.jsonl.gz
            head -c 15 a.jsonl.gz > cut.jsonl.gz
            cat a.jsonl.gz a.jsonl.gz a.json > more.jsonl.gz
            gzip < /dev/null > empty
            for _ in {1..15}; do cat empty empty > twice; mv twice empty; done
            cat empty a.jsonl.gz empty > gaps.jsonl.gz
            sluice validate a.ndjson a.json {a,gaps,cut,more}.jsonl.gz
            """);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out().lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("a.ndjson: ok"),
            line -> assertThat(line).startsWith("a.json:2:1: expected the end of the input"),
            line -> assertThat(line).isEqualTo("a.jsonl.gz: ok"),
            line -> assertThat(line).isEqualTo("gaps.jsonl.gz: ok"),
            line -> assertThat(line).startsWith("cut.jsonl.gz: the gzip data is cut short"),
            line -> assertThat(line).endsWith("corrupt (more bytes follow its end)"));
  }

  @Test
  void eachRemedyNamesItsFlag() throws Exception {
    Result run =
        sh(
            """
            printf '[1,]' > 1.json
            printf '"caf\\351 noir"' > 2.json
            printf '1 2' > 3.json
            printf '[\\n  1\\n]' > 4.ndjson
            printf '{\\n  "a": 1\\n}' > 5.ndjson
            sluice validate [1-5].*
            """);

    assertThat(run.out().lines())
        .satisfiesExactly(
            line ->
                assertThat(line).endsWith("; give --allow trailing-commas to read this (at /1)"),
            line -> assertThat(line).contains("--charset windows-1252"),
            line -> assertThat(line).contains("give --framing sequence or lines"),
            line -> assertThat(line).contains("name the file .json or give --framing single"),
            line -> assertThat(line).contains("give --framing sequence"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPathThatTheLocaleGarblesIsRefusedRatherThanMatchingNothing() throws Exception {
    Result run = sh("echo '{\"é\":1}' | sluice select /é");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("LC_ALL=C.UTF-8");
  }

  @Test
  void gzipMembersThatArriveApartAreAllRead() throws Exception {
    String twoMembers =
        "(echo 1 | gzip; until [ -s out ]; do sleep 0.05; done; sleep 0.2; echo 2 | gzip)";
    assertThat(sh(twoMembers + " | sluice select '' > out; cat out"))
        .isEqualTo(new Result(0, "1\n2\n", ""));
  }

  @Test
  void selectTakesCharsetExtensionsAndSeveralPaths() throws Exception {
    String flags = "--also /b --charset latin1 --allow comments,unquoted-names";
    assertThat(sh("printf '{a: [1.50, \"\\351\"], /**/ b: {}}' | sluice select '$.a' " + flags))
        .isEqualTo(new Result(0, "[1.50,\"é\"]\n{}\n", ""));
  }

  @Test
  void skippedLinesAreReportedAndStillFail() throws Exception {
    String script = "printf '[1]\\n[2,\\n[1,2,3]\\n[4]' > a.jsonl; sluice select '$[*]' a.jsonl";
    Result run = sh(script + " --on-error skip --max-record-length 5");

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("1\n4\n");
    assertThat(run.err()).matches("a.jsonl:2:4: .*\na.jsonl:3:6: .*--max-record-length.*\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sluice",
        "sluice tokens --framing sideways",
        "sluice validate missing.json",
        "sluice select '$[?@.a'",
        "sluice select '$.a' --context '$.b'",
        "sluice select '$.a' --resume AQID",
        "echo '[1]' | sluice select '$[-1]' --checkpoints",
        "sluice rewrite --mask '$.a' --mask-with hidden",
        "echo 1 | sluice tokens > /dev/full"
      })
  void wrongUsageAndFailedIoExitWithTwoAndNoStackTrace(String script) throws Exception {
    Result run = sh(script);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("sluice: ").doesNotContain("Exception");
  }

  @Test
  void selectReadsAGigabyteInASmallHeap() throws Exception {
    jvmOptions.add("-XX:TieredStopAtLevel=4");
    assertThat(sh(GIGABYTE + "gigabyte | sluice select '$.data.items[*]' | wc -l | tr -d ' '"))
        .isEqualTo(new Result(0, "1000001\n", ""));
  }

  @Test
  void selectStopsQuietlyWhenItsReaderDoes() throws Exception {
    String endless = "yes '[1]' 2>/dev/null | sluice select /0 | head -n 2; exit ${PIPESTATUS[1]}";
    assertThat(sh(endless)).isEqualTo(new Result(0, "1\n1\n", ""));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void progressShowsOnATerminalAndStaysOutOfTheOutput() throws Exception {
    assumeTrue(sh("command -v script").code() == 0, "util-linux's script is not installed");
    Result run =
        sh(
            """
            mkfifo in
            (echo 1; until [ -s out ]; do sleep 0.1; done; sleep 0.5; echo 2; sleep 0.7) > in &
            script -qec 'sluice select "" in > out' /dev/null
            cat out >&2
            """);
    assertThat(run.out()).contains("MiB");
    assertThat(run.err()).isEqualTo("1\n2\n");
  }
}
