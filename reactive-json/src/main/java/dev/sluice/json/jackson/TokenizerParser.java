package dev.sluice.json.jackson;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonTokenizer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.Version;
import tools.jackson.core.io.ContentReference;
import tools.jackson.core.json.DupDetector;
import tools.jackson.core.util.ByteArrayBuilder;
import tools.jackson.core.util.SimpleStreamReadContext;

/** Shows Jackson a tokenizer that has all of its input, as one of Jackson's own parsers. */
final class TokenizerParser extends NumberParser {

  private final int maxStringLength;
  private final int maxNameLength;
  private SimpleStreamReadContext context;

  /** The current string, once it has been asked for. */
  private @Nullable String string;

  TokenizerParser(JsonTokenizer tokenizer, int recordLength, ObjectReadContext readContext) {
    super(tokenizer, readContext);
    _streamReadConstraints.validateDocumentLength(recordLength);
    this.maxStringLength = _streamReadConstraints.getMaxStringLength();
    this.maxNameLength = _streamReadConstraints.getMaxNameLength();
    boolean strict = isEnabled(StreamReadFeature.STRICT_DUPLICATE_DETECTION);
    this.context =
        SimpleStreamReadContext.createRootContext(strict ? DupDetector.rootDetector(this) : null);
  }

  @Override
  public @Nullable JsonToken nextToken() {
    boolean finished = context.inRoot() && context.getEntryCount() > 0;
    return finished ? _updateTokenToNull() : show(tokenizer.next());
  }

  /** Catches up with a shortcut that has read a name and the first token of its value. */
  void showMember(String name, JsonKind kind) {
    context.setCurrentName(name);
    show(kind);
  }

  /** Makes the tokenizer's current token, of this kind, Jackson's. */
  @Nullable JsonToken show(JsonKind kind) {
    return switch (kind) {
      case NEED_INPUT, END -> _updateTokenToNull();
      case NAME -> name();
      case START_OBJECT -> enter(context.createChildObjectContext(-1, -1), JsonToken.START_OBJECT);
      case START_ARRAY -> enter(context.createChildArrayContext(-1, -1), JsonToken.START_ARRAY);
      case END_OBJECT -> leave(JsonToken.END_OBJECT);
      case END_ARRAY -> leave(JsonToken.END_ARRAY);
      case STRING, STRING_PART -> {
        string = null;
        yield value(JsonToken.VALUE_STRING);
      }
      case LONG, DOUBLE, BIG_INTEGER, DECIMAL, RAW_NUMBER -> value(classifyNumber(kind));
      case TRUE -> value(JsonToken.VALUE_TRUE);
      case FALSE -> value(JsonToken.VALUE_FALSE);
      case NULL -> value(JsonToken.VALUE_NULL);
    };
  }

  /** Whether the current token is a string that is too short for any limit to matter. */
  boolean isOrdinaryString(JsonKind kind) {
    return kind == JsonKind.STRING && tokenizer.length() <= maxStringLength;
  }

  /** The current name, if it is within the mapper's limit, which counts its bytes. */
  String checkedName() {
    String name = tokenizer.text();
    if (tokenizer.length() > maxNameLength) {
      _streamReadConstraints.validateNameLength(name.getBytes(StandardCharsets.UTF_8).length);
    }
    return name;
  }

  private JsonToken name() {
    context.setCurrentName(checkedName());
    return _updateToken(JsonToken.PROPERTY_NAME);
  }

  private JsonToken value(JsonToken token) {
    context.valueRead();
    return _updateToken(token);
  }

  private JsonToken enter(SimpleStreamReadContext child, JsonToken token) {
    _streamReadConstraints.validateNestingDepth(tokenizer.depth());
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
      if (string == null) {
        string = tokenizer.text();
        _streamReadConstraints.validateStringLength(string.length());
      }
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

  // A record is whole, valid and on the heap: it cannot end early and has nothing to give back.

  @Override
  protected void _handleEOF() {}

  @Override
  protected void _closeInput() {}

  @Override
  protected void _releaseBuffers() {}
}
