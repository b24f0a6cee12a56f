import { mapValues } from 'lodash-es'
import type { Rig } from './rig.ts'

export type Reading = Record<string, number>

export interface Figures {
  /** Each contender's runs */
  readings: Record<string, Reading[]>
  targets: { wanted: string, found: string, holds: boolean }[]
}

export type Row = (rig: Rig, runs: number) => Promise<Figures>

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2
}

export const medianOf = (readings: Reading[], name: string): number => median(readings.map(reading => reading[name]!))

export function tidy(value: number): string {
  const size = Math.abs(value)
  if (size >= 100) return value.toFixed(0)
  return String(Number(value.toFixed(size < 10 ? 2 : 1)))
}

/** The contenders take turns, so that a slow spell of the machine falls on all of them. */
export async function repeat(
  runs: number, contenders: Record<string, () => Promise<Reading>>,
): Promise<Figures['readings']> {
  const readings = mapValues(contenders, (): Reading[] => [])
  for (let run = 1; run <= runs; run++) {
    for (const [name, measure] of Object.entries(contenders)) {
      readings[name]!.push(await measure())
      console.error(`Run ${run}, ${name}:`, JSON.stringify(mapValues(readings[name]!.at(-1), value =>
        Number(tidy(value)))))
    }
  }
  return readings
}

export function printFigures(title: string, { readings, targets }: Figures): void {
  console.log(`\n${title}`)
  console.table(mapValues(readings, runs => mapValues(runs[0], (_, name) => {
    const values = runs.map(run => run[name]!)
    return `${tidy(median(values))} (${tidy(Math.min(...values))} to ${tidy(Math.max(...values))})`
  })))
  for (const { wanted, found, holds } of targets) {
    console.log(`${holds ? 'Holds' : 'FALLS SHORT'}: ${wanted}. Found: ${found}.`)
  }
}

export const ratioOf = (readings: Figures['readings'], a: string, b: string, name: string): number =>
  medianOf(readings[a]!, name) / medianOf(readings[b]!, name)

export const atMost = (most: number, what: string, found: number): Figures['targets'][number] =>
  ({ wanted: `${what}: at most ${most}`, found: tidy(found), holds: found <= most })
