package dev.sluice.perf.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.perf.load.Run.Check;
import dev.sluice.perf.load.Run.Result;
import dev.sluice.testkit.JavaCommand;
import dev.sluice.testkit.LeakCheck;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class ShortScenariosTest {
  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(classes = {Burst.class, Competitor.class, Idle.class, SlowClients.class})
  void sluiceMeetsEveryTarget(Class<? extends Ordeal> type) throws Exception {
    Ordeal scenario = shortForm(type.getDeclaredConstructor().newInstance(), Contender.SLUICE);

    List<Check> checks = scenario.measure().get(0).checks();

    assertThat(checks).hasSizeGreaterThan(2).allMatch(Check::met);
  }

  @Test
  void aServerThatDropsClientsMissesTheTargetAndTheReportShowsIt() throws IOException {
    Result peer = shortForm(new Burst(), Contender.MAX_CONNECTIONS).measure().get(0);
    var asIfOurs =
        new Result(
            Contender.SLUICE,
            "<ours>",
            peer.tally(),
            peer.figures(),
            peer.checks(),
            peer.limit(),
            peer.descriptors());

    var findings = new Findings("burst", "A burst.", List.of(asIfOurs));

    assertThat(peer.tally().count(Outcome.DROPPED)).isPositive();
    assertThat(findings.allMet()).isFalse();
    assertThat(findings.asText()).contains("MISSED  <ours>: every request gets 200");
    assertThat(HtmlReport.of(findings))
        .contains(
            "missed</b>&lt;ours&gt;: every request gets 200", "<i class='DROPPED'", "<polyline")
        .doesNotContain("<ours>", "<script", "http:", "https:", "NaN");
  }

  @Test
  void steadyGetsItsPostsServedThroughTls() throws IOException {
    var steady = new Steady();
    steady.out = out;
    steady.contenders = EnumSet.of(Contender.SLUICE, Contender.STOCK);
    steady.serverOptions = JavaCommand.SHORT_LIVED;
    steady.modes = Set.of(Steady.Mode.TLS_POST);
    steady.forks = 1;
    steady.warmUp = Duration.ZERO;
    steady.measured = Duration.ofMillis(20);

    assertThat(steady.measure())
        .hasSize(2)
        .allSatisfy(
            result ->
                assertThat(result.tally().served()).isPositive().isEqualTo(result.tally().total()));
  }

  private Ordeal shortForm(Ordeal scenario, Contender contender) {
    scenario.brief = true;
    scenario.out = out;
    scenario.contenders = Set.of(contender);
    scenario.serverOptions = new ArrayList<>(LeakCheck.childOptions());
    scenario.serverOptions.addAll(JavaCommand.SHORT_LIVED);
    return scenario;
  }
}
