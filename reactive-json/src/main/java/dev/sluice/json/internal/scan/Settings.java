package dev.sluice.json.internal.scan;

import dev.sluice.json.internal.value.NumberScanner;
import java.nio.charset.Charset;
import java.util.Set;

/**
 * The options, in the terms of the stages behind the public API.
 *
 * @param stringPartLength the length of a part, or 0 if strings come whole
 */
public record Settings(
    String sourceName,
    Charset charset,
    Set<Extension> extensions,
    NumberScanner.Mode numbers,
    boolean refusesDuplicateNames,
    boolean skipsBadRecords,
    int stringPartLength,
    boolean keepsRawStrings,
    int maxDepth,
    int maxNumberLength,
    int maxNameLength,
    int maxStringLength,
    int maxRecordLength) {

  public boolean allows(Extension extension) {
    return extensions.contains(extension);
  }

  public boolean isStrict() {
    return extensions.isEmpty();
  }

  /** Whether string values come whole and decoded. */
  public boolean hasWholeStrings() {
    return stringPartLength == 0 && !keepsRawStrings;
  }
}
