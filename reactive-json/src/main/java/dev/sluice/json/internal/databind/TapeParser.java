package dev.sluice.json.internal.databind;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.bind.Records;
import dev.sluice.json.internal.tape.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.Version;
import tools.jackson.core.io.ContentReference;
import tools.jackson.core.json.DupDetector;
import tools.jackson.core.util.ByteArrayBuilder;
import tools.jackson.core.util.SimpleStreamReadContext;

/** Shows Jackson 3 a record's tape, as one of Jackson's own parsers. */
public final class TapeParser extends NumberParser {

  private final int maxNameLength;

  /** Whether every token has to be seen, to be counted or to be checked for duplicates. */
  private final boolean seesAll;

  private SimpleStreamReadContext context;

  /** Whether the record is long enough to have a name that is too long for the mapper. */
  private final boolean checksNames;

  public TapeParser(JsonRecord record, ObjectReadContext readContext) {
    super(Records.tokenizer(record), readContext);
    _streamReadConstraints.validateDocumentLength(record.length());
    this.maxNameLength = _streamReadConstraints.getMaxNameLength();
    this.checksNames = record.length() > maxNameLength;
    boolean strict = isEnabled(StreamReadFeature.STRICT_DUPLICATE_DETECTION);
    this.seesAll = strict || _streamReadConstraints.hasMaxTokenCount();
    this.context =
        SimpleStreamReadContext.createRootContext(strict ? DupDetector.rootDetector(this) : null);
  }

  @Override
  public @Nullable JsonToken nextToken() {
    int kind = nextKind();
    if (kind == Kind.STRING) {
      return value(JsonToken.VALUE_STRING);
    }
    return kind == Kind.NAME ? name() : other(kind);
  }

  /** Jackson asks this way for most names, and each way has its own branches to predict. */
  @Override
  public @Nullable String nextName() {
    int kind = nextKind();
    if (kind != Kind.NAME) {
      other(kind);
      return null;
    }
    name();
    return context.currentName();
  }

  private int nextKind() {
    return context.inRoot() && context.getEntryCount() > 0 ? Kind.END : cursor.next();
  }

  private @Nullable JsonToken other(int kind) {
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

  /** Jumps along the tape wherever none of the mapper's limits could trip on the way. */
  @Override
  public JsonParser skipChildren() {
    if (_currToken != JsonToken.START_OBJECT && _currToken != JsonToken.START_ARRAY) {
      return this;
    }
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

  private JsonToken name() {
    String name = text();
    if (checksNames && cursor.tokenLength() > maxNameLength) {
      // The mapper's limit counts the bytes of the text alone.
      _streamReadConstraints.validateNameLength(name.getBytes(StandardCharsets.UTF_8).length);
    }
    context.setCurrentName(name);
    return _updateToken(JsonToken.PROPERTY_NAME);
  }

  private String text() {
    return requireNonNull(cursor.text());
  }

  private JsonToken value(JsonToken token) {
    context.valueRead();
    return _updateToken(token);
  }

  private JsonToken enter(SimpleStreamReadContext child, JsonToken token) {
    _streamReadConstraints.validateNestingDepth(child.getNestingDepth());
    context.valueRead();
    context = child;
    return _updateToken(token);
  }

  private JsonToken leave(JsonToken token) {
    context = context.clearAndGetParent();
    return _updateToken(token);
  }

  @Override
  public @Nullable String currentName() {
    boolean opened = _currToken == JsonToken.START_OBJECT || _currToken == JsonToken.START_ARRAY;
    return (opened ? context.getParent() : context).currentName();
  }

  @Override
  public @Nullable String getString() {
    if (_currToken == JsonToken.VALUE_STRING) {
      String string = text();
      _streamReadConstraints.validateStringLength(string.length());
      return string;
    }
    if (_currToken == null) {
      return null;
    }
    boolean hasText = _currToken == JsonToken.PROPERTY_NAME || _currToken.isNumeric();
    return hasText ? tokenizer.text() : _currToken.asString();
  }

  @Override
  public char @Nullable [] getStringCharacters() {
    String text = getString();
    return text == null ? null : text.toCharArray();
  }

  @Override
  public int getStringLength() {
    String text = getString();
    return text == null ? 0 : text.length();
  }

  @Override
  public int getStringOffset() {
    return 0;
  }

  @Override
  public boolean hasStringCharacters() {
    return false;
  }

  @Override
  public byte[] getBinaryValue(Base64Variant variant) {
    if (_currToken != JsonToken.VALUE_STRING) {
      throw _constructReadException("Current token (" + _currToken + ") is not a string");
    }
    try (ByteArrayBuilder bytes = new ByteArrayBuilder()) {
      _decodeBase64(getString(), bytes, variant);
      return bytes.toByteArray();
    }
  }

  @Override
  public int readBinaryValue(Base64Variant variant, OutputStream out) {
    byte[] bytes = getBinaryValue(variant);
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw _wrapIOFailure(e);
    }
    return bytes.length;
  }

  @Override
  public SimpleStreamReadContext streamReadContext() {
    return context;
  }

  @Override
  public @Nullable Object currentValue() {
    return context.currentValue();
  }

  @Override
  public void assignCurrentValue(@Nullable Object value) {
    context.assignCurrentValue(value);
  }

  @Override
  public TokenStreamLocation currentTokenLocation() {
    JsonLocation at = tokenizer.location();
    int line = (int) Math.min(at.line(), Integer.MAX_VALUE);
    int column = (int) Math.min(at.column(), Integer.MAX_VALUE);
    return new TokenStreamLocation(
        ContentReference.rawReference(/* isContentTextual= */ true, at.source()),
        at.offset(),
        -1,
        line,
        column);
  }

  @Override
  public TokenStreamLocation currentLocation() {
    return currentTokenLocation();
  }

  @Override
  public Object streamReadInputSource() {
    return tokenizer;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  // A record is whole, valid and on the heap: it cannot end early and has no input to close.

  @Override
  protected void _handleEOF() {}

  @Override
  protected void _closeInput() {}

  @Override
  protected void _releaseBuffers() {
    cursor.close();
  }
}
