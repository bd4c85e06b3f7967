package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class JsonWriterTest {
  @Test
  void refusedRecordLeavesNothingBehind() {
    JsonOptions options = JsonOptions.defaults().allow(JsonExtension.NON_FINITE);
    JsonRecord record = (JsonRecord) Transcript.records("{\"a\":[1,NaN]}", options).items().get(0);
    JsonWriter writer = JsonWriter.create(JsonFormat.array());
    assertThatIllegalArgumentException().isThrownBy(() -> writer.write(record));
    writer.write(JsonToken.NULL);
    writer.finish();
    assertThat(UTF_8.decode(writer.take()).toString()).isEqualTo("[null]");
  }

  @Test
  void rawJson5StringThatStartsWithAZeroCharacterIsRewritten() {
    JsonWriter writer = JsonWriter.create(JsonFormat.array());
    writer.write(new JsonToken.RawString("'\0a'"));
    writer.finish();
    assertThat(UTF_8.decode(writer.take()).toString()).isEqualTo("[\"\\u0000a\"]");
  }
}
