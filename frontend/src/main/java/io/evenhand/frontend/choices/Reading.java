package io.evenhand.frontend.choices;

import io.evenhand.api.Verdict;
import io.evenhand.volume.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What is proved of every choice in a box.
 *
 * @param value encloses the finding that the probe shows, wherever that is defined
 * @param margin encloses the least of the {@link Margins}; everything, where nothing is asserted
 * @param verdict where nothing is asserted, it holds once it is proved to be defined
 * @param reason why something is undefined, or may be
 * @param slack how much each dial adds to the width, where that is known
 * @param coarse whether a finer tolerance might narrow it
 * @param cut whether it ran out of the steps that one reading may take
 * @param effort the probe's when it was made
 */
@SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
public record Reading(
    Interval value,
    Interval margin,
    Verdict verdict,
    @Nullable String reason,
    double @Nullable [] slack,
    boolean coarse,
    boolean cut,
    int effort) {}
