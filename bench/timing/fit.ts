// Finds the weights under which the known timings are likeliest: a conditional logit, fitted with Adam.
import { memoize, sortBy } from 'lodash-es'
import type { Features } from '../../press/media/timing/features.ts'
import type { Weights } from '../../press/media/timing/readings.ts'

/** One piece's candidates */
export type Example = { evidence: Features[], isRight: boolean, offset?: number }[]

/** The same in arrays. A group is one `Features`, and a term is a feature or its square. */
interface Packed {
  groups: { terms: Uint16Array, values: Float32Array }[]
  candidates: { groups: number[], isRight: boolean, offset: number }[]
}

const ROUNDS = 500
const PACE = 0.12
/** Pulls each weight towards 0, so that no feature is trusted on a few pieces. */
const SHRINKAGE = 0.4
/** Candidates less likely than this are left out between one full round and the next. */
const HOPELESS = 1e-6
const FULL_ROUND_EVERY = 25

export class Fitter {
  readonly #names = new Map<string, number>()
  readonly #examples: Packed[] = []

  add(example: Example): void {
    if (!example.some(({ isRight }) => isRight)) return
    const groups: Packed['groups'] = []
    const indexOf = memoize((features: Features) => groups.push(this.#pack(features)) - 1)
    const candidates = example.map(({ evidence, isRight, offset = 0 }) =>
      ({ groups: evidence.map(features => indexOf(features)), isRight, offset }))
    this.#examples.push({ groups, candidates })
  }

  fit(): Weights {
    const weights = new Float64Array(2 * this.#names.size)
    const pull = weights.slice()
    const spread = weights.slice()
    let active = this.#examples
    for (let round = 0; round < ROUNDS; round++) {
      const gradient = weights.map(weight => -SHRINKAGE * weight)
      const isFull = round % FULL_ROUND_EVERY === 0 || round < 12
      const likely = (isFull ? this.#examples : active).map(example => addGradient(example, weights, gradient))
      if (isFull) active = likely
      for (const [term, slope] of gradient.entries()) {
        pull[term] = 0.9 * pull[term]! + 0.1 * slope
        spread[term] = round ? 0.95 * spread[term]! + 0.05 * slope ** 2 : slope ** 2
        weights[term]! += PACE * (1 - round / ROUNDS) * pull[term]! / Math.sqrt(spread[term]! + 1e-9)
      }
    }
    return Object.fromEntries(sortBy([...this.#names], 0).map(([name, index]) =>
      [name, [2 * index, 2 * index + 1].map(term => Number(weights[term]!.toFixed(2)) || 0)]))
  }

  #pack(features: Features): Packed['groups'][number] {
    const entries = Object.entries(features).filter(([, value]) => value)
    for (const [name] of entries) if (!this.#names.has(name)) this.#names.set(name, this.#names.size)
    return {
      terms: Uint16Array.from(entries, ([name]) => 2 * this.#names.get(name)!),
      values: Float32Array.from(entries, ([, value]) => value),
    }
  }
}

/** Adds one piece's pull on the weights, and gives the piece without its hopeless candidates. */
function addGradient({ groups, candidates }: Packed, weights: Float64Array, gradient: Float64Array): Packed {
  const scores = new Map<number, number>()
  const scoreOf = (group: number): number => {
    if (!scores.has(group)) {
      const { terms, values } = groups[group]!
      let score = 0
      for (let index = 0; index < terms.length; index++) {
        score += values[index]! * (weights[terms[index]!]! + values[index]! * weights[terms[index]! + 1]!)
      }
      scores.set(group, score)
    }
    return scores.get(group)!
  }
  const odds = candidates.map(own => Math.exp(own.groups.reduce((sum, group) => sum + scoreOf(group), own.offset)))
  const all = odds.reduce((sum, own) => sum + own)
  const right = odds.reduce((sum, own, index) => candidates[index]!.isRight ? sum + own : sum, 0)
  const pulls = new Map<number, number>()
  for (const [index, own] of candidates.entries()) {
    const pull = (own.isRight ? odds[index]! / right : 0) - odds[index]! / all
    for (const group of own.groups) pulls.set(group, (pulls.get(group) ?? 0) + pull)
  }
  for (const [group, pull] of pulls) {
    const { terms, values } = groups[group]!
    for (let index = 0; index < terms.length; index++) {
      gradient[terms[index]!]! += pull * values[index]!
      gradient[terms[index]! + 1]! += pull * values[index]! ** 2
    }
  }
  return { groups, candidates: candidates.filter(({ isRight }, index) => isRight || odds[index]! / all > HOPELESS) }
}
