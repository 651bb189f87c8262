/** All costs in one column or one row. */

import { note, offer } from "../../../instance/advice.js";
import { InputError } from "../../../instance/errors.js";
import type { Instance } from "../../../instance/instance.js";
import type { VectorSquare } from "../../cost-vector.js";
import { squareOfVector, vectorInstance } from "../../cost-vector.js";
import { isNumbering } from "../../invariants.js";
import type { Finding, Sheet } from "../reading.js";
import { EVIDENCE } from "../reading.js";
import { isCostTitle } from "../titles.js";

export function vector({ grid: gridOf, options }: Sheet): Finding[] {
  const grid = gridOf();
  const { frame, numberColumns, height } = grid;
  const isRow = height === 1 && numberColumns.length > 4;
  const hasRowNumbers = numberColumns.length === 2 && height > 2 && isNumbering(grid.column(numberColumns[0]));
  const isColumn = (numberColumns.length === 1 || hasRowNumbers) && height > 2;
  // A row may start with its title.
  if (!(isRow || isColumn) || grid.wordColumns.some((column) => isColumn || column > 0)) return [];
  const column = numberColumns[numberColumns.length - 1];
  const listed = isRow
    ? Float64Array.from(numberColumns, (each) => grid.valueAt(0, each))
    : grid.lines.map((_, row) => grid.valueAt(row, column));
  // PHYLIP and others state the count of the cities first.
  const [count] = listed;
  const costs = (count * (count - 1)) / 2 === listed.length - 1 && count > 2 ? listed.subarray(1) : listed;
  const misfit = (fault: InputError): Finding[] => [
    { kind: "matrix", evidence: hasRowNumbers && !options.as ? EVIDENCE.possible : EVIDENCE.square, fault },
  ];
  let square: VectorSquare;
  try {
    square = squareOfVector(costs, options);
  } catch (error) {
    if (error instanceof InputError) return misfit(error);
    throw error;
  }
  // R calls any single column x, and a row of numbers may be pairs of x and y. Then the costs must speak for themselves.
  const title = isRow ? undefined : grid.titleOf(column);
  const isDoubtful = hasRowNumbers || (isRow && costs.length % 2 === 0) || (title !== undefined && !/^0$/.test(title));
  const isPlain =
    options.as || isCostTitle(title) || !isDoubtful || (square.isEvident && (frame.header !== undefined || isRow));
  const meaning = `the costs between ${square.size} cities`;
  const instance = (): Instance => vectorInstance(square, options);
  if (isPlain) return [{ kind: "matrix", evidence: EVIDENCE.pattern, meaning, frame, instance }];
  const points = hasRowNumbers ? note`points whose x counts the rows (${offer({ as: "points" })})` : "something else";
  const reason = note`these ${costs.length} numbers could be ${meaning} (${offer({ as: "matrix" })}), or ${points}; choose with that option`;
  return [
    {
      kind: "matrix",
      evidence: options.metric ? EVIDENCE.possible : EVIDENCE.pattern,
      fault: new InputError("ambiguous", reason),
    },
  ];
}
