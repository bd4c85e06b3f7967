package dev.sluice.demo;

import dev.sluice.json.JsonException;

/** The tokenizer ends a message with what to change in its options. This names the flag instead. */
final class Remedies {
  private Remedies() {}

  static String message(JsonException error) {
    return error.getMessage().replace(error.reason(), withFlags(error.reason()));
  }

  static String withFlags(String reason) {
    return reason
        .replaceFirst("allow ([a-z0-9-]+ to read this)$", "give --allow $1")
        .replaceFirst("the limit is (max-[a-z-]+)$", "the limit is --$1")
        .replaceFirst("set charset to .*, such as (\\S+)$", "name the charset, as in --charset $1")
        .replaceFirst("set (framing|numbers) to ([a-z ]+)$", "give --$1 $2")
        .replaceFirst(
            "a value or ']' but found the end of the line$",
            "$0; for an array that spans lines, name the file .json or give --framing single")
        .replaceFirst(
            "found the end of the line$", "$0; if values span lines, give --framing sequence")
        .replaceFirst("a value but found '`'$", "$0; remove the Markdown code fence");
  }
}
