package io.evenhand.frontend.whatif;

import io.evenhand.api.Bounds;
import io.evenhand.api.Extremes;
import io.evenhand.api.Flips;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import java.util.Optional;

/** A criterion's finding, with whose decisions can change. */
record FlipFinding(
    Kind kind,
    String name,
    Optional<Verdict> verdict,
    Bounds bounds,
    Optional<String> reason,
    Optional<Extremes> extremes,
    Optional<Flips> flips)
    implements Result.Finding {}
