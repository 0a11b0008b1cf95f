package io.evenhand.frontend.model.value;

/** Why a model is refused. The caller adds the file's name and shows it as bad input. */
public final class ModelFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;

  private final boolean unsupported;

  public ModelFault(String reason) {
    this(reason, false);
  }

  private ModelFault(String reason, boolean unsupported) {
    super(reason, null, false, false);
    this.reason = reason;
    this.unsupported = unsupported;
  }

  /** The refusal of something that the format allows. */
  public static ModelFault unsupported(String what) {
    return new ModelFault(what + " is not supported", true);
  }

  public String reason() {
    return reason;
  }

  /** The reason, and the way round it for a model that cannot be read. */
  public String advice() {
    return reason
        + ". To audit a model that cannot be read, score the table with it, and name the column of decisions with audit --rows TABLE --decision CONDITION";
  }

  /** The reason, with that advice if the fault lies in the model and not in the columns. */
  public String explained() {
    return unsupported ? advice() : reason;
  }

  /** The same fault, with the part of the file in which it arose. */
  public ModelFault in(String place) {
    return new ModelFault(place + ": " + reason, unsupported);
  }
}
