import { checkWholeNumber, InputError } from "../../instance/errors.js";

const MOST_THREADS = 4096;

export function checkThreadCount(count: number): void {
  checkWholeNumber("the number of threads", count, 1);
  if (count > MOST_THREADS) throw new InputError("limit", `${count} threads are over the limit of 4,096`);
}
