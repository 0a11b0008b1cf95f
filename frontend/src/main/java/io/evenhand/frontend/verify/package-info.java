/**
 * The verifier. A program goes in; its criterion and claims become questions for an engine, which
 * are refined until a result comes out.
 */
@NullMarked
package io.evenhand.frontend.verify;

import org.jspecify.annotations.NullMarked;
