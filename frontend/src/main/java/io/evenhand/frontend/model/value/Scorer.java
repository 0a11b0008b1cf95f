package io.evenhand.frontend.model.value;

import java.util.Collections;
import java.util.List;

/** A model file that has been read. It is immutable, and builds terms any number of times. */
public interface Scorer {
  /** The format's name. */
  String format();

  /** The inputs' names; none if the file knows them only by position. */
  List<String> inputNames();

  /** The number of inputs, or -1 if the file leaves it open. */
  default int inputCount() {
    return inputNames().size();
  }

  /** The categories that each of so many inputs can take, where the file names them. */
  default List<Vocabulary> vocabularies(int count) {
    return Collections.nCopies(count, Vocabulary.NONE);
  }

  /** What the exporter's runtime answers, given one value for each input. */
  Prediction predict(List<Value> inputs, ModelWorkspace workspace);
}
