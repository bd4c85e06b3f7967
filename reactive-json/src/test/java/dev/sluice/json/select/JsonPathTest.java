package dev.sluice.json.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonPathTest {
  private static final String DOCUMENT =
      """
      {"a": [10, 11, 12, 13, 14], "b": {"a": {"a": 20}, "c d": 21}, "0": 30, "": 31,
       "x/y~": 32, "é🚀": 33, "'\\"\\n": 34, "-": 35}""";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          $.a[1]                    | 11
          $['a'][*]                 | 10 11 12 13 14
          $["a"].*                  | 10 11 12 13 14
          $ .a [ 3 , 0 ]            | 10 13
          $.a[0,0,:1]               | 10
          $.a[1:3]                  | 11 12
          $.a[3:]                   | 13 14
          $.a[ : : 2 ]              | 10 12 14
          $.a[1:9:3]                | 11 14
          $.a[-2:]                  | 13 14
          $.a[-1,0]                 | 10 14
          $.a[::-2]                 | 10 12 14
          $.a[?@ > 12]              | 13 14
          $[?@.a.a == 2e1]['c d']   | 21
          $.a[?@ == $.a[-2]]        | 13
          $.a[::0]                  | ``
          $.a[3:1]                  | ``
          $.a[9007199254740991]     | ``
          $.a.a                     | ``
          $[0]                      | ``
          $.a['0']                  | ``
          $['0', '']                | 30 31
          $.b.*                     | {"a":20} 21
          $.b['c d']                | 21
          $.é🚀                     | 33
          $['\\u00E9\\uD83D\\ude80'] | 33
          $['\\'"\\n']              | 34
          $..a                      | [10,11,12,13,14] {"a":20} 20
          $..a..a                   | 20
          $..[4]                    | 14
          $.b..*                    | {"a":20} 20 21
          /a/4                      | 14
          /a/04                     | ``
          /a/-                      | ``
          /-                        | 35
          /0                        | 30
          /                         | 31
          /x~1y~0                   | 32
          /b/c d                    | 21
          """)
  void pathMatchesInDocumentOrder(String path, String matches) {
    assertThat(
            Selection.of(DOCUMENT, path).items().stream()
                .map(match -> ((dev.sluice.json.JsonRecord) match).compact().toString()))
        .containsExactly(matches.isEmpty() ? new String[0] : matches.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          $.🚀[?]              | 6 | expected a query
          $[?@.a=1]            | 7 | expected one of ==
          $[?@.*==1]           | 4 | only single names
          $[?1]                | 5 | expected one of ==
          $[?size(@)>1]        | 4 | the functions are
          $[?count(1)>1]       | 10 | expected a query
          $[?(@.a]             | 8 | expected ')'
          $[?match(@,'a{1001}')] | 12 | a pattern can have
          $[-9007199254740992] | 3 | cannot be below
          a.b                  | 1 | expected '$'
          $a                   | 2 | expected '.' or '['
          `$.a `               | 5 | expected '.' or '['
          $.                   | 3 | expected a name
          $..                  | 4 | expected a name
          $...a                | 4 | expected a name
          $.[0]                | 3 | expected a name
          $.1                  | 3 | expected a name
          $.a-b                | 4 | goes in brackets
          $[]                  | 3 | expected a quoted name
          $[a]                 | 3 | expected a quoted name
          $[0,]                | 5 | expected a quoted name
          $[0                  | 4 | expected ',' or ']'
          $[1:2:3:4]           | 8 | expected ',' or ']'
          $[01]                | 3 | leading zero
          $[-0]                | 4 | expected a digit
          $[9007199254740992]  | 3 | cannot be above
          $['a                 | 5 | closing quote
          $['\\"']             | 5 | after a backslash
          $['\\u12']           | 8 | hex digit
          $['\\uD800']         | 4 | one of a pair
          /a~2                 | 4 | after '~'
          """)
  void badPathIsRefusedWithPositionAndReason(String path, int position, String reason) {
    assertThatThrownBy(() -> JsonPath.compile(path))
        .isInstanceOf(InvalidPathException.class)
        .hasMessageContaining("position " + position + ": ")
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $..a[1:9:2]       | NOTHING
          $[::-1]           | NOTHING
          $[?@[-1] > 0].a   | CANDIDATE
          $[?@.a][-2:]      | LAST_ELEMENTS
          $[::-2]           | ARRAY
          $[?@[?@ == $.a]]  | TOP_LEVEL_VALUE
          """)
  void pathSaysWhatItHolds(String path, Holding holding) {
    assertThat(JsonPath.compile(path).holding()).isEqualTo(holding);
  }

  @Test
  void sizeAndNestingAreBounded() {
    for (String path :
        List.of(
            "$" + ".a".repeat(40_000),
            "$[?" + "@.a||".repeat(1000) + "@.a]",
            "$[?" + "(".repeat(65) + "@" + ")".repeat(65) + "]",
            "$" + "[?@".repeat(66) + "]".repeat(66),
            "$[?match(@,'(a{100}){100}')]")) {
      assertThatThrownBy(() -> JsonPath.compile(path))
          .hasMessageMatching(".*(cannot have more than|can have at most).*");
    }
  }

  @Test
  void onlySingleNamesAndIndexesAreSingular() {
    assertThat(List.of("$", "$.a[0]['b']", "", "/a/0"))
        .allMatch(path -> JsonPath.compile(path).isSingular());
    assertThat(List.of("$.*", "$..a", "$[0:1]", "$[0,1]", "$['a','b']", "$.a[*].b"))
        .noneMatch(path -> JsonPath.compile(path).isSingular());
  }
}
