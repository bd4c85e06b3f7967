package dev.sluice.json.internal.databind2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.sluice.json.JsonRecord;
import java.io.IOException;
import java.io.InputStream;

/**
 * A reader that makes its parser over a record's tape. Giving a reader a ready parser would be
 * simpler, but Jackson 2 then leaves out the reader's {@code at(...)}.
 */
public final class TapeReader extends ObjectReader {
  private static final long serialVersionUID = 1L;

  public TapeReader(ObjectReader settings) {
    super(settings, settings.getConfig());
  }

  /** Returns what to pass to {@link #readValue(InputStream)}. */
  public static InputStream source(JsonRecord record) {
    return new Source(record);
  }

  @Override
  public JsonParser createParser(InputStream in) throws IOException {
    if (!(in instanceof Source source)) {
      return super.createParser(in);
    }
    return getConfig().initialize(new TapeParser(source.record, getFactory()));
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead") // It is never read.
  private static final class Source extends InputStream {
    private final JsonRecord record;

    Source(JsonRecord record) {
      this.record = record;
    }

    @Override
    public int read() {
      throw new IllegalStateException("a reader that detects its format cannot bind records");
    }
  }
}
