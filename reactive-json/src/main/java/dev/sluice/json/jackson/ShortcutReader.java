package dev.sluice.json.jackson;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.Version;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.PackageVersion;

/**
 * A reader that swaps Jackson's deserializer of the top-level type for a shortcut, where there is
 * one that gives the same result. A shortcut takes ordinary values straight from the tokenizer, and
 * shows the {@link TokenizerParser} only what Jackson has to decide.
 */
final class ShortcutReader extends ObjectReader {
  /** The shortcuts extend Jackson's classes, whose protected parts change between releases. */
  private static final int KNOWN_MAJOR = 3;

  private static final int KNOWN_MINOR = 3;

  /** Found at the first use, so that a bad type fails where Jackson has it fail. */
  private volatile @Nullable ValueDeserializer<Object> root;

  private ShortcutReader(ObjectReader plain) {
    super(plain, plain.getConfig());
  }

  /** Returns {@code plain} itself if its settings or its version leave no room for a shortcut. */
  static ObjectReader of(ObjectReader plain) {
    Version version = PackageVersion.VERSION;
    boolean known =
        version.getMajorVersion() == KNOWN_MAJOR && version.getMinorVersion() == KNOWN_MINOR;
    boolean watchesEveryToken =
        plain.isEnabled(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            || plain.parserFactory().streamReadConstraints().hasMaxTokenCount();
    return known && !watchesEveryToken && plain.getClass() == ObjectReader.class
        ? new ShortcutReader(plain)
        : plain;
  }

  @Override
  protected ValueDeserializer<Object> _findRootDeserializer(DeserializationContext context) {
    ValueDeserializer<Object> found = root;
    if (found == null) {
      ValueDeserializer<Object> stock = super._findRootDeserializer(context);
      found = _valueToUpdate == null ? shortcutFor(stock, context) : stock;
      root = found;
    }
    return found;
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
