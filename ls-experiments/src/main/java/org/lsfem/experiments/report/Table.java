package org.lsfem.experiments.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable table with a title, columns, rows and notes. A cell is a number, text or blank. */
public final class Table {
  private final String title;
  private final List<Column> columns;
  private final List<@Nullable Object[]> rows;
  private final List<String> notes;

  private Table(Builder builder) {
    title = builder.title;
    columns = builder.columns;
    rows = List.copyOf(builder.rows);
    notes = List.copyOf(builder.notes);
  }

  /** Starts a table. */
  public static Builder builder(String title, Column... columns) {
    return builder(title, List.of(columns));
  }

  /** Starts a table. */
  public static Builder builder(String title, List<Column> columns) {
    return new Builder(title, List.copyOf(columns));
  }

  /** The title, which also names the table's files; may be empty. */
  public String title() {
    return title;
  }

  /** The columns, from left to right. */
  public List<Column> columns() {
    return columns;
  }

  /** The number of rows, without the heading. */
  public int rowCount() {
    return rows.size();
  }

  /** A cell as it was given; null for a blank. */
  public @Nullable Object cell(int row, int column) {
    return rows.get(row)[column];
  }

  /** A cell in its column's format. */
  public String text(int row, int column) {
    return columns.get(column).format(cell(row, column));
  }

  /** Whether a column holds more numbers than text, and so is aligned to the right. */
  public boolean isNumeric(int column) {
    int balance = 0;
    for (int row = 0; row < rows.size(); row++) {
      Object cell = cell(row, column);
      if (cell != null && !"".equals(cell)) {
        balance += cell instanceof Number ? 1 : -1;
      }
    }
    return balance > 0;
  }

  /** The sentences below the table. */
  public List<String> notes() {
    return notes;
  }

  /** Collects rows and notes. */
  public static final class Builder {
    private final String title;
    private final List<Column> columns;
    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private Builder(String title, List<Column> columns) {
      if (columns.isEmpty()) {
        throw new IllegalArgumentException("the table \"" + title + "\" needs a column");
      }
      this.title = title;
      this.columns = columns;
    }

    /** Adds a row. Null is a blank, as are the cells missing at its end. */
    public Builder row(@Nullable Object... cells) {
      if (cells.length > columns.size()) {
        throw new IllegalArgumentException(
            "a row of " + cells.length + " cells in a table of " + columns.size() + " columns");
      }
      rows.add(Arrays.copyOf(cells, columns.size(), Object[].class));
      return this;
    }

    /** Adds a row whose cells are in a list. */
    public Builder row(List<? extends @Nullable Object> cells) {
      return row(cells.toArray());
    }

    /** Adds a sentence below the table. */
    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    /** The table with the rows and notes added so far. */
    public Table build() {
      return new Table(this);
    }
  }
}
