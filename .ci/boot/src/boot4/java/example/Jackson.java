package example;

import dev.sluice.json.jackson.JsonBinder;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** What the application does in the terms of Jackson 3. */
@Component
class Jackson {
  private final JsonBinder<Person> people;

  Jackson(JsonMapper mapper) {
    this.people = JsonBinder.of(mapper, Person.class);
  }

  Function<Publisher<ByteBuffer>, Flux<Person>> people(String path) {
    return people.selecting(path);
  }

  @Bean
  static SimpleModule tags() {
    return new SimpleModule()
        .addDeserializer(
            Person.Tag.class,
            new ValueDeserializer<>() {
              @Override
              public Person.Tag deserialize(JsonParser parser, DeserializationContext context) {
                return new Person.Tag("#" + parser.getValueAsString());
              }
            });
  }
}
