/**
 * The grammar. The text of a .fr program goes in; its syntax tree, or an error with its position,
 * comes out.
 */
@NullMarked
package io.evenhand.frontend.language.syntax;

import org.jspecify.annotations.NullMarked;
