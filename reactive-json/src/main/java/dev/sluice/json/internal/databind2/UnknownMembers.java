package dev.sluice.json.internal.databind2;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.sluice.json.internal.bind.MapperCopies;
import java.util.Arrays;
import java.util.List;

/**
 * Has Jackson skip the members that a Java record does not know. Jackson 2 first copies them all,
 * in case a creator returns a subclass that wants them, although a record can have none.
 */
public final class UnknownMembers extends BeanDeserializerModifier {
  private static final long serialVersionUID = 1L;
  private static final MapperCopies<ObjectMapper> COPIES = new MapperCopies<>();

  private UnknownMembers() {}

  /**
   * A mapper that gives the same objects. One that has any use for unknown members is left as it
   * is.
   */
  public static ObjectMapper skipping(ObjectMapper mapper) {
    if ((mapper.getClass() != ObjectMapper.class && mapper.getClass() != JsonMapper.class)
        || mapper.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        || mapper.isEnabled(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES)
        || mapper.getDeserializationConfig().getProblemHandlers() != null) {
      return mapper;
    }
    return COPIES.get(settings(mapper), () -> copy(mapper));
  }

  /** A mapper can be changed while in use. Nearly every change shows in one of these. */
  private static List<Object> settings(ObjectMapper mapper) {
    JsonFactory factory = mapper.getFactory();
    return Arrays.asList(
        mapper,
        mapper.getDeserializationConfig(),
        mapper.getDeserializationContext(),
        mapper.getInjectableValues(),
        mapper.mixInCount(),
        factory.getParserFeatures(),
        factory.streamReadConstraints());
  }

  private static ObjectMapper copy(ObjectMapper mapper) {
    ObjectMapper copy = mapper.copy();
    // A deserializer that asks its parser for the mapper gets the user's own.
    copy.getFactory().setCodec(mapper.getFactory().getCodec());
    return copy.registerModule(new SimpleModule().setDeserializerModifier(new UnknownMembers()));
  }

  @Override
  public BeanDeserializerBuilder updateBuilder(
      DeserializationConfig config, BeanDescription type, BeanDeserializerBuilder builder) {
    if (type.isRecordType()) {
      builder.setIgnoreUnknownProperties(true);
    }
    return builder;
  }
}
