/**
 * The report. Results and their explanations go in; one self-contained page comes out, which needs
 * no script and fetches nothing.
 */
@NullMarked
package io.evenhand.frontend.report.html;

import org.jspecify.annotations.NullMarked;
