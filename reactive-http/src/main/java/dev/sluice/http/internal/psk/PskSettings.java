package dev.sluice.http.internal.psk;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a server accepts.
 *
 * @param keys gives an identity's key, or null
 * @param ciphers IANA names, of which those that are not for pre-shared keys are passed over; or
 *     null for all
 */
public record PskSettings(
    Function<String, byte @Nullable []> keys,
    @Nullable String hint,
    List<String> protocols,
    @Nullable List<String> ciphers) {}
