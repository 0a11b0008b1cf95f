package io.evenhand.frontend.model.value;

/** Why a model is refused. The caller adds the file's name and shows it as bad input. */
public final class ModelFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;

  public ModelFault(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  /** The refusal of something that the format allows. */
  public static ModelFault unsupported(String what) {
    return new ModelFault(what + " is not supported");
  }

  public String reason() {
    return reason;
  }

  /** The reason, and the way round it. */
  public String advice() {
    return reason
        + (reason.endsWith("?") ? "" : ".")
        + " Any model can be audited by its decisions: score the table, and use audit "
        + "--rows TABLE --decision CONDITION";
  }

  /** The same fault, with the part of the file in which it arose. */
  public ModelFault in(String place) {
    return new ModelFault(place + ": " + reason);
  }
}
