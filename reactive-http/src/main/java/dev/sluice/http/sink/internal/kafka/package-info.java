/**
 * Hands lines to a Kafka producer, and waits until the brokers have them. It is no part of the API.
 */
@NullMarked
package dev.sluice.http.sink.internal.kafka;

import org.jspecify.annotations.NullMarked;
