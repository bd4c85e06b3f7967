package dev.sluice.demo;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lets {@code SLUICE_MAX_STREAMS} stand in for {@code --max-streams}, and so on for each flag. A
 * switch needs a {@code fallbackValue}, or picocli makes it mean the opposite of its variable.
 */
final class Environment implements IDefaultValueProvider {
  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec flag) || flag.usageHelp() || flag.versionHelp()) {
      return null;
    }
    String name = flag.longestName().substring(2).toUpperCase(Locale.ROOT).replace('-', '_');
    return System.getenv("SLUICE_" + name);
  }
}
