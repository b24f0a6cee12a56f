// Arithmetic on a row of figures.

export type Series = ArrayLike<number>

/** Outside a series, its first or last value holds. */
export const valueAt = (series: Series, index: number): number =>
  series[Math.max(0, Math.min(series.length - 1, index))]!

export function meanOf(series: Series, from: number = 0, until: number = series.length): number {
  let sum = 0
  for (let index = from; index < until; index++) sum += valueAt(series, index)
  return sum / Math.max(1, until - from)
}

export function maxOf(series: Series, from: number = 0, until: number = series.length): number {
  let most = valueAt(series, from)
  for (let index = from + 1; index < until; index++) most = Math.max(most, valueAt(series, index))
  return most
}

export function minOf(series: Series, from: number, until: number): number {
  let least = valueAt(series, from)
  for (let index = from + 1; index < until; index++) least = Math.min(least, valueAt(series, index))
  return least
}

export function quantileOf(series: Series, share: number): number {
  return Float32Array.from(series).sort()[Math.floor(share * (series.length - 1))] ?? 0
}

export function seriesOf(length: number, valueOf: (index: number) => number): Float32Array {
  const series = new Float32Array(length)
  for (let index = 0; index < length; index++) series[index] = valueOf(index)
  return series
}

/** The mean of every `period`th value from `first` on, or 0 if there is none */
export function meanEvery(series: Series, first: number, period: number, until: number): number {
  let sum = 0
  let count = 0
  for (let index = first; index < until; index += period, count++) sum += valueAt(series, index)
  return count ? sum / count : 0
}
