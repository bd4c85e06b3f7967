package dev.sluice.json.oracle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reports what one reader sees. A step is the reader's name, a label and some values. */
record Log(String reader, Consumer<Object[]> steps) {
  Log inside(String name) {
    return new Log(reader + " > " + name, steps);
  }

  void note(String label, Object value) {
    steps.accept(new Object[] {reader, label, value});
  }

  void place(String label, JsonLocation at) {
    steps.accept(
        new Object[] {
          reader, label, "offset", at.offset(), "line", at.line(), "column", at.column()
        });
  }

  void bytes(String label, ByteBuffer bytes) {
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    note(label, new String(copy, ISO_8859_1));
  }

  /** The remedy's wording is left out: it is free to change. */
  void error(String label, JsonException e) {
    String type = e.getClass().getSimpleName();
    steps.accept(new Object[] {reader, label, type, "expected", e.expected(), "found", e.found()});
    place("error's location", e.location());
    note("error's pointer", e.pointer());
  }

  /** Notes the answer, or the refusal to give one. */
  void attempt(String label, Supplier<Object> question) {
    try {
      note(label, question.get());
    } catch (JsonException e) {
      error(label, e);
    } catch (IllegalStateException e) {
      note(label, "IllegalStateException");
    }
  }
}
