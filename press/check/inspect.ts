// `check` for the editor, which asks again after each save. It runs in a process of its own, so no save waits for it.
import { compact } from 'lodash-es'
import type { CardView } from '../../core/edit/view.ts'
import { stampOf } from '../system/hash.ts'
import { InputError, type Problem, Report } from '../system/problems.ts'
import { readAlbumLeniently } from '../album/read/source.ts'
import { checkMedia, type CheckPool } from './check-media.ts'
import { worstPartnersOf } from './partners.ts'
import type { Master } from './played.ts'

export interface Inspection {
  /** Errors are left out, since the press finds the same ones sooner. */
  warnings: Problem[]
  /** By the card's file */
  cards: Map<string, Pick<CardView, 'readings' | 'partners'>>
}

/** A job takes either one path, or masters. */
function filesOf(args: unknown[]): string[] {
  if (typeof args[0] === 'string') return [args[0]]
  return compact(args.flat().map(arg => (arg as Partial<Master> | undefined)?.path))
}

/** Checks an album again and again, and decodes only the files that have changed. */
export class Inspector {
  readonly #pool: CheckPool
  #results = new Map<string, Promise<unknown>>()

  constructor(pool: CheckPool) {
    this.#pool = pool
  }

  async inspect(albumDir: string): Promise<Inspection> {
    const source = await readAlbumLeniently(albumDir, new Report())
    const report = new Report()
    const results = await checkMedia(this.#rememberingPool(), source, report, Infinity)
    const deck = compact(results.map(({ measured }) => measured))
    const warnings = report.problems.filter(({ level }) => level === 'warning')
    const cards = results.map(({ readings = [], measured }, index) => {
      const partners = measured && worstPartnersOf(measured, deck, warnings)
      return [source.cards[index]!.sourceOf('title').file, { readings, partners }] as const
    })
    return { warnings, cards: new Map(cards) }
  }

  /** What this inspection does not ask for is forgotten. */
  #rememberingPool(): CheckPool {
    const earlier = this.#results
    const results = this.#results = new Map()
    const run: CheckPool['run'] = (name, ...args) => {
      const key = JSON.stringify([name, args, filesOf(args).map(stampOf)])
      const result = earlier.get(key) ?? this.#pool.run(name, ...args)
      results.set(key, result)
      // A failure that does not lie in the file may not come again.
      result.catch((error) => {
        if (!(error instanceof InputError)) results.delete(key)
      })
      return result as never
    }
    return { run }
  }
}
