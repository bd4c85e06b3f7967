package example;

import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.spring.DataBufferFlux;
import dev.sluice.json.spring.JsonSelect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Takes bodies in each of the ways that a controller can. */
@RestController
class People {
  record Count(int n) {}

  private final Jackson jackson;

  People(Jackson jackson) {
    this.jackson = jackson;
  }

  static Mono<String> joined(Flux<?> values) {
    return values.collectList().map(List::toString);
  }

  @PostMapping("/one")
  Mono<String> one(@RequestBody Mono<Person> person) {
    return person.map(Person::toString);
  }

  @PostMapping("/length")
  Mono<String> length(@RequestBody Mono<Person> person) {
    return person
        .map(read -> "" + read.firstName().length())
        .onErrorResume(e -> Mono.just(e.getCause().getMessage()));
  }

  @PostMapping("/continue")
  Mono<String> passingOverBadOnes(@RequestBody Flux<Count> counts) {
    return joined(
        counts.map(Count::n).onErrorContinue(DecodingException.class, (error, value) -> {}));
  }

  @PostMapping("/flux")
  Mono<String> flux(@RequestBody @JsonSelect("$.a[*]") Flux<Person> people) {
    return joined(people);
  }

  @PostMapping("/list")
  String list(@RequestBody @JsonSelect("$.a[*]") List<Person> people) {
    return people.toString();
  }

  @PostMapping("/strings")
  Mono<String> strings(@RequestBody @JsonSelect("$.a[*].first_name") Flux<String> names) {
    return joined(names);
  }

  @PostMapping("/part")
  Mono<String> part(@RequestPart @JsonSelect("$.a[*]") Flux<Person> people) {
    return joined(people);
  }

  @PostMapping("/records")
  Mono<String> records(ServerHttpRequest request) {
    return joined(request.getBody().transform(DataBufferFlux::bytes).transform(JsonFlux::records));
  }

  @PostMapping("/binder")
  Mono<String> binder(ServerHttpRequest request) {
    return joined(
        request.getBody().transform(DataBufferFlux::bytes).transform(jackson.people("$.a[*]")));
  }

  /** Holds a descriptor of its own for a while, which fails if the server has let too many in. */
  @PostMapping("/work")
  Mono<String> work(@RequestBody Person person) {
    return Mono.using(
        () -> Files.newInputStream(Path.of("pom.xml")),
        file -> Mono.delay(Duration.ofMillis(200)).thenReturn(person.toString()));
  }
}
