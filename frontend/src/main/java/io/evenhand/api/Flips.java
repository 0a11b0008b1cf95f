package io.evenhand.api;

import java.util.List;

/**
 * Whose decision changes when a row's inputs do: within the limits of {@link
 * AuditOptions#withVary}, or under another value of the sensitive columns. Only Evenhand implements
 * this interface and those within it; they may gain methods.
 */
public interface Flips {
  /** The columns that were changed. */
  List<Input> inputs();

  /** Each group's people, by what can become of them. */
  List<Group> groups();

  /** A few of those whose decision changes, in the order of the rows. */
  List<Example> examples();

  /** A column that was changed. */
  interface Input {
    String name();

    /** As in {@code 5%} or {@code 1}; for a sensitive column, its values. */
    String limit();

    /** How many people were found whose decision this column alone can change. */
    long alone();
  }

  /** One group. Its four counts add up to its people. */
  interface Group {
    String name();

    /** Those proved to be selected whatever the change. */
    long always();

    /** Those whose decision some change turns round. */
    long sometimes();

    /** Those proved never to be selected. */
    long never();

    /** Those of whom neither was shown before the run ended. */
    long open();
  }

  /** One row, and a change that turns its decision round. */
  interface Example {
    /** The line of the table on which it starts. */
    int line();

    String group();

    /** Whether it is selected as it stands. */
    boolean selected();

    List<Change> changes();
  }

  /** A cell as it stands, and what is put in its place. */
  interface Change {
    String column();

    String from();

    String to();
  }
}
