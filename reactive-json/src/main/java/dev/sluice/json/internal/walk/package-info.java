/**
 * Steers a tokenizer along paths, holding only what they cannot do without. It gives their matches,
 * with context and checkpoints.
 */
@NullMarked
package dev.sluice.json.internal.walk;

import org.jspecify.annotations.NullMarked;
