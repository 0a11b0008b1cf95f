/**
 * Resolves the options that name columns. In go a header and what the user typed; out come roles,
 * their few values, and the variables that stand in for columns in a model or a condition.
 */
@NullMarked
package io.evenhand.frontend.roles;

import org.jspecify.annotations.NullMarked;
