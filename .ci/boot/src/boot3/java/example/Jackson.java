package example;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.sluice.json.jackson2.Jackson2Binder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;

/** What the application does in the terms of Jackson 2. */
@Component
class Jackson {
  private final Jackson2Binder<Person> people;

  Jackson(ObjectMapper mapper) {
    this.people = Jackson2Binder.of(mapper, Person.class);
  }

  Function<Publisher<ByteBuffer>, Flux<Person>> people(String path) {
    return people.selecting(path);
  }

  @Bean
  static SimpleModule tags() {
    return new SimpleModule()
        .addDeserializer(
            Person.Tag.class,
            new JsonDeserializer<>() {
              @Override
              public Person.Tag deserialize(JsonParser parser, DeserializationContext context)
                  throws IOException {
                return new Person.Tag("#" + parser.getValueAsString());
              }
            });
  }
}
