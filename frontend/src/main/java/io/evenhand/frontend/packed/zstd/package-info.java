/**
 * Zstandard decompression (RFC 8878), bytes to bytes. The one library for it in Java needs {@code
 * sun.misc.Unsafe}, which a sandbox denies and new JDKs warn of.
 */
@NullMarked
package io.evenhand.frontend.packed.zstd;

import org.jspecify.annotations.NullMarked;
