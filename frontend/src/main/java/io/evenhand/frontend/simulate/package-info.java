/**
 * A second opinion. It runs a program's syntax tree as it is written, on random draws, and says
 * what the runs show of each finding and which proved bound they contradict. It shares the parser
 * and exact fractions with the rest, and nothing of lowering or the engines.
 */
@NullMarked
package io.evenhand.frontend.simulate;

import org.jspecify.annotations.NullMarked;
