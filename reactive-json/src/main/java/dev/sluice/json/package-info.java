/**
 * The resumable JSON tokenizer, with its tokens, options and errors. It knows nothing of Reactor:
 * start at {@link dev.sluice.json.JsonTokenizer}.
 */
@NullMarked
package dev.sluice.json;

import org.jspecify.annotations.NullMarked;
