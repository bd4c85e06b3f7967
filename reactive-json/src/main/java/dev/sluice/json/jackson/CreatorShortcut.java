package dev.sluice.json.jackson;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonTokenizer;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.UnresolvedForwardReference;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.bean.PropertyValueBuffer;
import tools.jackson.databind.deser.std.StdValueInstantiator;
import tools.jackson.databind.introspect.AnnotatedConstructor;
import tools.jackson.databind.util.ClassUtil;

/**
 * Reads a Java record, or any type whose properties are all arguments of its constructor. Jackson
 * still matches the names, reads what is not a plain {@link Scalar} and fills in what is missing.
 */
final class CreatorShortcut extends BeanDeserializer {
  /** An argument is an object id that has not been defined yet. Only Jackson can wait for it. */
  static final class ForwardReference extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int UNKNOWN = -1;

  /** Jackson would call it through a method handle that it adapts anew for each call. */
  private final Constructor<?> constructor;

  private final SettableBeanProperty[] arguments;
  private final Scalar[] scalars;

  /**
   * For each argument, the very string that last matched it, since the tokenizer gives the same one
   * each time. Threads may race here: whichever string is seen, it does match.
   */
  private final @Nullable String[] matched;

  private CreatorShortcut(BeanDeserializer stock, Constructor<?> constructor) {
    super(stock);
    this.constructor = constructor;
    this.arguments = _propertyBasedCreator.allPropertiesInOrder();
    this.scalars = Stream.of(arguments).map(Scalar::of).toArray(Scalar[]::new);
    this.matched = new String[arguments.length];
  }

  /** Returns null unless {@code stock} reads such a type, and has nothing more to do for it. */
  static @Nullable CreatorShortcut replacing(
      ValueDeserializer<?> stock, DeserializationContext context) {
    if (stock instanceof BeanDeserializer bean
        && bean.getClass() == BeanDeserializer.class
        && bean.creatorProperties().hasNext()
        && bean.getValueInstantiator().getClass() == StdValueInstantiator.class
        && bean.getValueInstantiator().getWithArgsCreator() instanceof AnnotatedConstructor creator
        && creator.getAnnotated().canAccess(null)) {
      CreatorShortcut shortcut = new CreatorShortcut(bean, creator.getAnnotated());
      return shortcut.onlyCallsConstructor(context) ? shortcut : null;
    }
    return null;
  }

  private boolean onlyCallsConstructor(DeserializationContext context) {
    return _objectIdReader == null
        && _anySetter == null
        && _injectables == null
        && _includableProps == null
        && (_ignorableProps == null || _ignorableProps.isEmpty())
        // A class can be told to ignore case in its fields, and still not in its creator.
        && (_beanType.isRecordType() || !_beanProperties.isCaseInsensitive())
        && context.getActiveView() == null
        && _shouldSkipUnknowns(context)
        && Stream.of(arguments).allMatch(CreatorShortcut::isPlainArgument)
        && Stream.of(_propsByIndex).allMatch(CreatorShortcut::isPlainArgument);
  }

  private static boolean isPlainArgument(@Nullable SettableBeanProperty property) {
    return property instanceof CreatorProperty argument
        && argument.getInjectionDefinition() == null
        && !argument.isIgnorable();
  }

  @Override
  protected @Nullable Object _deserializeUsingPropertyBased(
      JsonParser given, DeserializationContext context) {
    if (!(given instanceof TokenizerParser parser) || !parser.hasToken(JsonToken.PROPERTY_NAME)) {
      return super._deserializeUsingPropertyBased(given, context);
    }
    JsonTokenizer tokenizer = parser.tokenizer;
    PropertyValueBuffer values = _propertyBasedCreator.startBuilding(parser, context, null, false);
    int index = UNKNOWN;
    JsonKind kind;
    do {
      String name = parser.checkedName();
      index = indexOf(name, index + 1);
      kind = tokenizer.next();
      if (index == UNKNOWN) {
        parser.showMember(name, kind);
        parser.skipChildren();
      } else {
        values.assignParameter(arguments[index], readArgument(parser, context, index, name, kind));
      }
    } while ((kind = tokenizer.next()) == JsonKind.NAME);
    if (parser.show(kind) != JsonToken.END_OBJECT) { // A deserializer left its value half read.
      return _handleUnexpectedWithin(parser, context, null);
    }
    try {
      return construct(context, values.getParameters(context, arguments));
    } catch (RuntimeException | ReflectiveOperationException e) {
      return wrapInstantiationProblem(context, e);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Equal strings are found too, the long way.
  private int indexOf(String name, int likely) {
    if (likely < matched.length && matched[likely] == name) {
      return likely;
    }
    SettableBeanProperty argument = _propertyBasedCreator.findCreatorProperty(name);
    int index = argument == null ? UNKNOWN : argument.getCreatorIndex();
    if (index == likely) {
      matched[index] = name;
    }
    return index;
  }

  private @Nullable Object readArgument(
      TokenizerParser parser,
      DeserializationContext context,
      int index,
      String name,
      JsonKind kind) {
    Object value = scalars[index].read(parser, kind);
    if (value != null) {
      parser.streamReadContext().valueRead();
      return value;
    }
    parser.showMember(name, kind);
    try {
      return _deserializeWithErrorWrapping(parser, context, arguments[index], name);
    } catch (UnresolvedForwardReference e) {
      throw new ForwardReference();
    }
  }

  private Object construct(DeserializationContext context, Object[] values)
      throws ReflectiveOperationException {
    try {
      return constructor.newInstance(values);
    } catch (IllegalArgumentException e) { // It has not run, and Jackson knows what to say.
      return _valueInstantiator.createFromObjectWith(context, values);
    } catch (InvocationTargetException e) {
      ClassUtil.throwIfError(e.getCause());
      Throwable problem =
          e.getCause() instanceof DatabindException known
              ? known
              : context.instantiationException(handledType(), e.getCause());
      return context.handleInstantiationProblem(handledType(), values, problem);
    }
  }
}
