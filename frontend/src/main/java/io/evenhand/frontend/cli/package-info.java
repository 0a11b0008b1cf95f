/**
 * The command line. Words and files go in; text, JSON, pages and an exit status come out. No other
 * package touches files, threads or the terminal.
 */
@NullMarked
package io.evenhand.frontend.cli;

import org.jspecify.annotations.NullMarked;
