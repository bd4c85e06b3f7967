package dev.sluice.json.internal.databind;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.WeakHashMap;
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

  /** A copy is held softly, since it may refer to its original through a module that they share. */
  private static final Map<JsonMapper, SoftReference<JsonMapper>> COPIES = new WeakHashMap<>();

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
    synchronized (COPIES) {
      SoftReference<JsonMapper> known = COPIES.get(mapper);
      JsonMapper copy = known == null ? null : known.get();
      if (copy == null) {
        SimpleModule module = new SimpleModule("UnknownMembers");
        copy =
            mapper
                .rebuild()
                .addModule(module.setDeserializerModifier(new UnknownMembers()))
                .build();
        COPIES.put(mapper, new SoftReference<>(copy));
      }
      return copy;
    }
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
