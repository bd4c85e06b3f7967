package example;

import dev.sluice.json.spring.JsonSelect;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Profile;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;

/** Starts small applications, most of them with a mistake, and prints what became of each. */
final class StartUps {
  @EnableAutoConfiguration
  static class Bare {}

  @Profile("start-ups")
  @RestController
  static class Right {
    @PostMapping
    void post(@RequestBody @JsonSelect("$.a[*]") Flux<Person> people) {}
  }

  @Profile("start-ups")
  @RestController
  static class BadPath {
    @PostMapping
    void post(@RequestBody @JsonSelect("$.a[") Flux<Person> people) {}
  }

  private StartUps() {}

  static void run() {
    start("right", Right.class, "--sluice.json.enabled=true");
    start("off", Bare.class, "--sluice.json.enabled=false");
    start("no decoder", Right.class, "--sluice.json.enabled=false");
    start("bad path", BadPath.class, "--sluice.json.enabled=true");
    start("misspelt", Bare.class, "--sluice.gate.head-room-size=1");
  }

  private static void start(String name, Class<?> source, String argument) {
    String outcome = "started";
    try {
      new SpringApplicationBuilder(Bare.class, source)
          .profiles("start-ups")
          .run(argument, "--logging.level.root=off", "--management.server.port=-1")
          .close();
    } catch (RuntimeException e) {
      outcome = NestedExceptionUtils.getMostSpecificCause(e).getMessage();
    }
    System.out.println(name + ": " + outcome);
  }
}
