package dev.sluice.json.jackson;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.NumberMode;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.Version;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.PackageVersion;
import tools.jackson.databind.deser.DeserializationContextExt;

/**
 * Reads a record by the same steps that Jackson's reader takes for an array of bytes.
 *
 * <p>It swaps the deserializer of the top-level type for a shortcut, where there is one that gives
 * the same result. A shortcut takes ordinary values straight from the tokenizer, and shows the
 * {@link TokenizerParser} only what Jackson has to decide.
 */
final class RecordObjectReader extends ObjectReader {
  /** The shortcuts lean on Jackson's protected parts, which change from release to release. */
  private static final boolean IS_KNOWN_VERSION = isKnown(PackageVersion.VERSION);

  /** Found at the first use, so that a bad type fails where Jackson has it fail. */
  private volatile @Nullable ValueDeserializer<Object> root;

  RecordObjectReader(ObjectReader settings) {
    super(settings, settings.getConfig());
  }

  private static boolean isKnown(Version version) {
    return version.getMajorVersion() == 3 && version.getMinorVersion() == 3;
  }

  @Nullable Object read(JsonRecord record) {
    try {
      return read(record, parser -> parser);
    } catch (CreatorShortcut.ForwardReference e) {
      return read(record, JsonParserDelegate::new); // No shortcut sees through a delegate.
    }
  }

  private @Nullable Object read(JsonRecord record, UnaryOperator<JsonParser> wrapper) {
    JsonOptions options = record.options().numbers(NumberMode.NATIVE).wholeStrings();
    DeserializationContextExt context = _deserializationContext();
    JsonParser parser = new TokenizerParser(record.tokenizer(options), record.length(), context);
    return _bindAndClose(context, _considerFilter(wrapper.apply(parser), /* multiValue= */ false));
  }

  @Override
  protected ValueDeserializer<Object> _findRootDeserializer(DeserializationContext context) {
    ValueDeserializer<Object> found = root;
    if (found == null) {
      ValueDeserializer<Object> stock = super._findRootDeserializer(context);
      found = allowsShortcuts() ? shortcutFor(stock, context) : stock;
      root = found;
    }
    return found;
  }

  private boolean allowsShortcuts() {
    return IS_KNOWN_VERSION
        && _valueToUpdate == null
        && !isEnabled(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        && !parserFactory().streamReadConstraints().hasMaxTokenCount();
  }

  @SuppressWarnings("unchecked") // It makes what the deserializer that it replaces makes.
  private static ValueDeserializer<Object> shortcutFor(
      ValueDeserializer<Object> stock, DeserializationContext context) {
    ValueDeserializer<?> shortcut = TreeShortcut.replacing(stock, context);
    if (shortcut == null) {
      shortcut = CreatorShortcut.replacing(stock, context);
    }
    return shortcut == null ? stock : (ValueDeserializer<Object>) shortcut;
  }
}
