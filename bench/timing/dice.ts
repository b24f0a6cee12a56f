import { sortBy, sum } from 'lodash-es'
import { seededRandom } from '../../demo/music/random.ts'

/** Seeded choices */
export class Dice {
  readonly #next: () => number

  constructor(seed: string) {
    this.#next = seededRandom(seed)
    // The first numbers of two like seeds are alike.
    for (let count = 0; count < 16; count++) this.#next()
  }

  between(least: number, most: number): number {
    return least + (most - least) * (this.#next() + 1) / 2
  }

  chance(share: number): boolean {
    return this.between(0, 1) < share
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.between(0, choices.length))]!
  }

  shuffled<T>(choices: readonly T[]): T[] {
    return sortBy(choices, () => this.#next())
  }

  weighted<Name extends string>(weights: Record<Name, number>): Name {
    let left = this.between(0, sum(Object.values(weights)))
    return (Object.keys(weights) as Name[]).find(name => (left -= weights[name]) < 0)!
  }
}
