import { number } from "./format";

export const preview = {
  title: "The first rows of the table",
  layout: "What the table is",
  layouts: { edges: "An edge a row", matrix: "A matrix", adjacency: "Lists of neighbours" },
  header: "Has a header",
  roles: { from: "from", to: "to", cost: "cost" },
  assign: (column: number, role: string): string => `Column ${number(column)} as ${role}`,
  shown: (rows: number, all: number): string => `${number(rows)} of ${number(all)} rows`,
};
