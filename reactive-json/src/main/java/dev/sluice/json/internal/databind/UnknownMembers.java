package dev.sluice.json.internal.databind;

import dev.sluice.json.internal.bind.MapperCopies;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * Has Jackson skip the members that a Java record does not know. Jackson 3.1 first copies them all,
 * in case a creator returns a subclass that wants them, although a record can have none.
 */
public final class UnknownMembers extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1L;

  private static final MapperCopies<JsonMapper> COPIES = new MapperCopies<>();

  private UnknownMembers() {}

  /**
   * A mapper that gives the same objects. One that has any use for unknown members is left as it
   * is.
   */
  public static JsonMapper skipping(JsonMapper mapper) {
    if (mapper.getClass() != JsonMapper.class
        || mapper.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        || mapper.isEnabled(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES)
        || mapper.deserializationConfig().getProblemHandlers() != null) {
      return mapper;
    }
    return COPIES.get(mapper, () -> mapper.rebuild().addModule(module()).build());
  }

  private static SimpleModule module() {
    return new SimpleModule("UnknownMembers").setDeserializerModifier(new UnknownMembers());
  }

  @Override
  public BeanDeserializerBuilder updateBuilder(
      DeserializationConfig config,
      BeanDescription.Supplier type,
      BeanDeserializerBuilder builder) {
    if (type.isRecordType()) {
      builder.setIgnoreUnknownProperties(true);
    }
    return builder;
  }
}
