import type { AppliedTax } from "../../../contracts/merchant/tax.ts";
import { sum } from "../money.ts";

export function taxIn(rates: readonly AppliedTax[]): number {
  return sum(rates.flatMap(({ shares }) => shares.map(({ amount }) => amount)));
}

/** The tax on each line by its id, and on shipping under `undefined`. */
export function taxByLine(rates: readonly AppliedTax[]): Map<string | undefined, number> {
  const amounts = new Map<string | undefined, number>();
  for (const { shares } of rates) {
    for (const { line_id, amount } of shares) amounts.set(line_id, (amounts.get(line_id) ?? 0) + amount);
  }
  return amounts;
}

/** Taxes as a bill names them. Two rates under one title are told apart by their percentages. */
export function taxRows(rates: readonly AppliedTax[]): { title: string; amount: number }[] {
  return [...Map.groupBy(rates, ({ title }) => title)].flatMap(([title, namesakes]) => {
    const byPercent = Map.groupBy(namesakes, ({ percent }) => percent);
    return [...byPercent].map(([percent, same]) => ({
      title: byPercent.size > 1 && percent !== undefined && !title.includes("%") ? `${title} ${percent}%` : title,
      amount: taxIn(same),
    }));
  });
}
