export function percentile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  const [below = Number.NaN, above = Number.NaN] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export const median = (values: number[]) => percentile(values, 0.5);

export const round = (value: number) =>
  value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(value >= 1 ? 3 : 2);

/** Every sample of every measure, by a path such as `10000/Nchan/lastMs`. */
export class Samples {
  readonly #values = new Map<string, number[]>();

  add(subject: string, figures: Record<string, number>): void {
    for (const [measure, value] of Object.entries(figures)) {
      this.#values.set(`${subject}/${measure}`, [...this.of(`${subject}/${measure}`), value]);
    }
  }

  of(path: string): number[] {
    return this.#values.get(path) ?? [];
  }

  median(path: string): number {
    return median(this.of(path));
  }

  /** The median, with the quartiles as its spread. */
  describe(path: string): string {
    const values = this.of(path);
    if (values.length === 0) return "–";
    return `${round(median(values))} (${round(percentile(values, 0.25))}–${round(percentile(values, 0.75))})`;
  }
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
