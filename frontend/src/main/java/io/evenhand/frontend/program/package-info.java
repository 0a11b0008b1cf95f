/**
 * What a program means: formulas over independent draws, and what is claimed of them. These values
 * come out of the language and of audits, and go into the verifier.
 */
@NullMarked
package io.evenhand.frontend.program;

import org.jspecify.annotations.NullMarked;
