/**
 * Tables that are not plain text. In go the bytes of a gzip, Parquet or Excel file; out comes a
 * stream of CSV, so that there is one reader of headers, numbers and missing values. A format's
 * library is loaded only when its file turns up.
 */
@NullMarked
package io.evenhand.frontend.packed;

import org.jspecify.annotations.NullMarked;
