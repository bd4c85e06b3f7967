package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.demo.Child.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/**
 * The flags of select, rewrite, extract and snapshots. The library's own tests cover what they do.
 */
class PathCommandsTest extends Lab {
  @Test
  void selectFiltersAndGivesEntriesWithContext() throws Exception {
    String script =
        """
        echo '{"d":[{"v":["ab","c"],"n":"X"},{"v":["ad"]},{"v":["ae"]}]} not json' |
          sluice select '$.d[*].v[?match(@,"a.")]' --context 'n=$.d[*].n' --limit 2 --chunk 1
        """;

    assertThat(sh(script))
        .isEqualTo(
            new Result(
                0,
                """
                {"name":0,"pointer":"/d/0/v/0","value":"ab","context":{"n":"X"}}
                {"name":0,"pointer":"/d/1/v/0","value":"ad","context":{}}
                """,
                ""));
  }

  @Test
  void anotherProcessResumesFromACheckpoint() throws Exception {
    String script =
        """
        echo '{"rows":[1,2,3]}' | gzip > in.gz
        saved=$(sluice select '$.rows[*]' in.gz --checkpoints --limit 1 | sluice extract /checkpoint)
        sluice select '$.rows[*]' in.gz --resume "$saved" --entries
        """;

    assertThat(sh(script).out().lines())
        .containsExactly(
            "{\"name\":1,\"pointer\":\"/rows/1\",\"value\":2}",
            "{\"name\":2,\"pointer\":\"/rows/2\",\"value\":3}");
  }

  @Test
  void rewriteKeepsDropsAndMasks() throws Exception {
    String script =
        """
        echo '{"a": {"p": 1.50, "q": 2, "r": 3}, "b": 4}' |
          sluice rewrite --keep '$.a' --drop '$..q' --mask '$..r' --mask-with null
        """;

    assertThat(sh(script)).isEqualTo(new Result(0, "{\"a\":{\"p\":1.50,\"r\":null}}\n", ""));
  }

  @Test
  void extractAddsNothingAndFailsWithoutAString() throws Exception {
    String script =
        """
        printf '{"t":"one\\ntwo"}' | sluice extract '$.t' --allow control-characters
        echo '{"b":"QU\\/D"}' | sluice extract '$.b' --base64 | wc -c | tr -d ' '
        echo '{}' | sluice extract '$.b'
        """;

    assertThat(sh(script))
        .isEqualTo(new Result(1, "one\ntwo3\n", "-:2:1: no string matches $.b\n"));
  }

  @Test
  void modelsReplyGoesThroughEventsAndProseToSnapshots() throws Exception {
    String script =
        """
        printf 'data: {"t":1}\\n\\ndata: [DONE]\\n\\n' | sluice select /t --framing events
        printf 'So: {"a":"bc"} [1,2' | sluice snapshots --framing embedded --chunk 1
        """;

    Result run = sh(script);

    assertThat(run.out().lines())
        .containsExactly("1", "{}", "{\"a\":\"\"}", "{\"a\":\"b\"}", "{\"a\":\"bc\"}", "[1]");
    assertThat(run.code()).isEqualTo(1);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void readingStopsWhenTheReaderHasGoneAlthoughNothingMoreMatches() throws Exception {
    String endless =
        "(echo '[1]'; yes '[]') 2>/dev/null | sluice select /0 | head -n 1; exit ${PIPESTATUS[1]}";

    assertThat(sh(endless)).isEqualTo(new Result(0, "1\n", ""));
  }
}
