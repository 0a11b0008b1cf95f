/**
 * Benchmarks. Workloads go in; times and widths come out. Each checks its answers, so that a fast
 * wrong one cannot pass.
 */
@NullMarked
package io.evenhand.bench;

import org.jspecify.annotations.NullMarked;
