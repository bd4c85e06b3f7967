/**
 * Where records go: files on this machine, Kafka, or a sink of your own. A sink takes a batch at a
 * time and says when it is durable; it knows nothing of HTTP.
 */
@NullMarked
package dev.sluice.http.sink;

import org.jspecify.annotations.NullMarked;
