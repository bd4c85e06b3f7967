/** What the bridges to Jackson 2 and Jackson 3 share. It knows neither of them. */
@NullMarked
package dev.sluice.json.internal.bind;

import org.jspecify.annotations.NullMarked;
