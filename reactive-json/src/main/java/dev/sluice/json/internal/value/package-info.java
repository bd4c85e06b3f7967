/**
 * Validates and converts single strings, numbers and names. Nothing here throws or resumes: what is
 * cut or malformed is only declined.
 */
@NullMarked
package dev.sluice.json.internal.value;

import org.jspecify.annotations.NullMarked;
