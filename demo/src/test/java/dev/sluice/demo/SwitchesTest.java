package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class SwitchesTest {
  static List<String> switches() {
    return new CommandLine(new ServeCommand())
        .getCommandSpec().options().stream()
            .filter(flag -> flag.type() == boolean.class)
            .map(OptionSpec::longestName)
            .toList();
  }

  @ParameterizedTest
  @MethodSource("switches")
  void theCommandLineWinsWhateverTheVariableSays(String flag) {
    for (String variable : List.of("true", "false")) {
      assertThat(valueOf(flag, variable)).isEqualTo(Boolean.parseBoolean(variable));
      assertThat(valueOf(flag, variable, flag)).as("over " + variable).isTrue();
      assertThat(valueOf(flag, variable, flag + "=true")).as("over " + variable).isTrue();
      assertThat(valueOf(flag, variable, flag + "=false")).as("over " + variable).isFalse();
    }
  }

  private static boolean valueOf(String flag, String variable, String... arguments) {
    var serve = new CommandLine(new ServeCommand());
    OptionSpec option = serve.getCommandSpec().findOption(flag);
    serve.setDefaultValueProvider(asked -> asked.equals(option) ? variable : null);
    serve.parseArgs(arguments);
    return option.<Boolean>getValue();
  }
}
