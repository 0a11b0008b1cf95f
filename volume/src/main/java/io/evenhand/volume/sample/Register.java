package io.evenhand.volume.sample;

/** Where a batch keeps a term's values. The errors of a curved term are in the next column. */
record Register(int index, Precision precision) {
  double[] values(Batch batch) {
    return batch.columns[index];
  }

  double[] errors(Batch batch) {
    return batch.columns[index + 1];
  }

  /** Bounds the whole error of one value. */
  double error(Batch batch, int row) {
    return precision.inherited() + (precision.curved() ? errors(batch)[row] : 0);
  }
}
