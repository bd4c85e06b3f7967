package dev.sluice.json.internal.databind2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.json.DupDetector;
import com.fasterxml.jackson.core.json.JsonReadContext;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.bind.Records;
import dev.sluice.json.internal.tape.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Shows Jackson 2 a record's tape, as one of Jackson's own parsers. */
final class TapeParser extends NumberParser {
  private final int maxNameLength;

  /** Whether the record is long enough to have a name that is too long for the mapper. */
  private final boolean checksNames;

  private JsonReadContext context = JsonReadContext.createRootContext(null);
  private @Nullable ObjectCodec codec;
  private boolean closed;

  TapeParser(JsonRecord record, JsonFactory factory) throws IOException {
    super(Records.tokenizer(record), factory);
    _streamReadConstraints.validateDocumentLength(record.length());
    this.maxNameLength = _streamReadConstraints.getMaxNameLength();
    this.checksNames = record.length() > maxNameLength;
    this.codec = factory.getCodec();
  }

  @Override
  public @Nullable JsonToken nextToken() throws IOException {
    int kind = nextKind();
    if (kind == Kind.STRING) {
      return value(JsonToken.VALUE_STRING);
    }
    return kind == Kind.NAME ? name() : other(kind);
  }

  /** Jackson asks this way for most names, and each way has its own branches to predict. */
  @Override
  public @Nullable String nextFieldName() throws IOException {
    int kind = nextKind();
    if (kind != Kind.NAME) {
      other(kind);
      return null;
    }
    name();
    return context.getCurrentName();
  }

  private int nextKind() {
    return context.inRoot() ? firstKind() : cursor.next();
  }

  /** A reader sets its features after the parser is made, so they are looked at only now. */
  private int firstKind() {
    if (context.hasCurrentIndex()) {
      return Kind.END;
    }
    if (isEnabled(Feature.STRICT_DUPLICATE_DETECTION)) {
      context = context.withDupDetector(DupDetector.rootDetector(this));
    }
    return cursor.next();
  }

  private @Nullable JsonToken other(int kind) throws IOException {
    return switch (kind) {
      case Kind.END -> _updateTokenToNull();
      case Kind.START_OBJECT ->
          enter(context.createChildObjectContext(-1, -1), JsonToken.START_OBJECT);
      case Kind.START_ARRAY ->
          enter(context.createChildArrayContext(-1, -1), JsonToken.START_ARRAY);
      case Kind.END_OBJECT -> leave(JsonToken.END_OBJECT);
      case Kind.END_ARRAY -> leave(JsonToken.END_ARRAY);
      case Kind.STRING -> value(JsonToken.VALUE_STRING);
      case Kind.TRUE -> value(JsonToken.VALUE_TRUE);
      case Kind.FALSE -> value(JsonToken.VALUE_FALSE);
      case Kind.NULL -> value(JsonToken.VALUE_NULL);
      default -> value(classifyNumber(kind));
    };
  }

  /** Jumps along the tape unless one of the mapper's limits or checks could trip on the way. */
  @Override
  public JsonParser skipChildren() throws IOException {
    if (_currToken != JsonToken.START_OBJECT && _currToken != JsonToken.START_ARRAY) {
      return this;
    }
    boolean seesAll = context.getDupDetector() != null || _streamReadConstraints.hasMaxTokenCount();
    int maxLength = Math.min(maxNameLength, _streamReadConstraints.getMaxNumberLength());
    int depth = context.getNestingDepth();
    for (JsonToken token = _currToken; token != null; token = nextToken()) {
      int room = _streamReadConstraints.getMaxNestingDepth() - context.getNestingDepth();
      if (token.isStructStart() && !seesAll && cursor.skipChildren(maxLength, room)) {
        leave(token == JsonToken.START_OBJECT ? JsonToken.END_OBJECT : JsonToken.END_ARRAY);
      }
      if (context.getNestingDepth() < depth) {
        break;
      }
    }
    return this;
  }

  private JsonToken name() throws IOException {
    String name = requireNonNull(cursor.text());
    if (checksNames && cursor.tokenLength() > maxNameLength) {
      // The mapper's limit counts the bytes of the text alone.
      _streamReadConstraints.validateNameLength(name.getBytes(StandardCharsets.UTF_8).length);
    }
    context.expectComma(); // Which is how a context counts its entries.
    context.setCurrentName(name);
    return _updateToken(JsonToken.FIELD_NAME);
  }

  private JsonToken value(JsonToken token) throws IOException {
    if (!context.inObject()) {
      context.expectComma();
    }
    return _updateToken(token);
  }

  private JsonToken enter(JsonReadContext child, JsonToken token) throws IOException {
    _streamReadConstraints.validateNestingDepth(child.getNestingDepth());
    value(token);
    context = child;
    return token;
  }

  private JsonToken leave(JsonToken token) throws IOException {
    context = context.clearAndGetParent();
    return _updateToken(token);
  }

  @Override
  public @Nullable String currentName() {
    return named().getCurrentName();
  }

  @Override
  public void overrideCurrentName(String name) {
    try {
      named().setCurrentName(name);
    } catch (JsonProcessingException duplicate) {
      throw new IllegalStateException(duplicate);
    }
  }

  /** An opening bracket has the name of the member that it is the value of. */
  private JsonReadContext named() {
    boolean opened = _currToken == JsonToken.START_OBJECT || _currToken == JsonToken.START_ARRAY;
    return opened ? context.getParent() : context;
  }

  @Override
  public @Nullable String getText() throws IOException {
    if (_currToken == JsonToken.VALUE_STRING) {
      String string = requireNonNull(cursor.text());
      _streamReadConstraints.validateStringLength(string.length());
      return string;
    } else if (_currToken == JsonToken.FIELD_NAME) {
      return context.getCurrentName();
    } else if (_currToken == null) {
      return null;
    }
    return _currToken.isNumeric() ? tokenizer.text() : _currToken.asString();
  }

  @Override
  public char @Nullable [] getTextCharacters() throws IOException {
    String text = getText();
    return text == null ? null : text.toCharArray();
  }

  @Override
  public int getTextLength() throws IOException {
    String text = getText();
    return text == null ? 0 : text.length();
  }

  @Override
  public int getTextOffset() {
    return 0;
  }

  @Override
  public boolean hasTextCharacters() {
    return false;
  }

  @Override
  public byte[] getBinaryValue(Base64Variant variant) throws IOException {
    if (_currToken != JsonToken.VALUE_STRING) {
      throw _constructReadException("Current token (" + _currToken + ") is not a string");
    }
    try (ByteArrayBuilder bytes = new ByteArrayBuilder()) {
      _decodeBase64(getText(), bytes, variant);
      return bytes.toByteArray();
    }
  }

  @Override
  public int readBinaryValue(Base64Variant variant, OutputStream out) throws IOException {
    byte[] bytes = getBinaryValue(variant);
    out.write(bytes);
    return bytes.length;
  }

  @Override
  public JsonReadContext getParsingContext() {
    return context;
  }

  @Override
  public JsonLocation currentTokenLocation() {
    var at = tokenizer.location();
    return new JsonLocation(
        ContentReference.rawReference(/* isContentTextual= */ true, at.source()),
        at.offset(),
        -1,
        (int) Math.min(at.line(), Integer.MAX_VALUE),
        (int) Math.min(at.column(), Integer.MAX_VALUE));
  }

  @Override
  public JsonLocation currentLocation() {
    return currentTokenLocation();
  }

  @Override
  public @Nullable ObjectCodec getCodec() {
    return codec;
  }

  @Override
  public void setCodec(@Nullable ObjectCodec codec) {
    this.codec = codec;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      cursor.close();
    }
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  /** A record is whole and valid, so it cannot end early. */
  @Override
  protected void _handleEOF() {}

  // Jackson has deprecated these three, and still demands them.

  @Override
  @SuppressWarnings("deprecation")
  public @Nullable String getCurrentName() {
    return currentName();
  }

  @Override
  @SuppressWarnings("deprecation")
  public JsonLocation getTokenLocation() {
    return currentTokenLocation();
  }

  @Override
  @SuppressWarnings("deprecation")
  public JsonLocation getCurrentLocation() {
    return currentTokenLocation();
  }
}
