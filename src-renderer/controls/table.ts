export interface Column<Row> {
  key: string;
  label: string;
  /** Absent where the table's slot of this key fills the cell. */
  text?: (row: Row) => string | number;
  numeric?: boolean;
  unsortable?: boolean;
}

export interface Order {
  key: string;
  descending: boolean;
}
