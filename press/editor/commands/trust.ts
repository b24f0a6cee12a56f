// Settles a doubt that `import` had about a card's timing.
import type { Change } from '../../album/change/change.ts'
import { LEDGER_FILE } from '../../album/layout.ts'
import { looseName } from '../../album/read/folder.ts'
import { isRemoved, type Ledger, ledgerBytes, readLedger } from '../../import/index.ts'
import type { AlbumState } from '../album-state.ts'
import { openTarget } from './target.ts'

/** Finds a card's record by its slug, or else by a former one. That of a removed card is no other's. */
export function recordFinder(root: string, ledger: Ledger): (slugs: string[]) => Ledger['cards'][number] | undefined {
  const records = ledger.cards.filter(record => !isRemoved(root, record))
  const bySlug = new Map(records.map(record => [looseName(record.slug), record]))
  return slugs => slugs.map(slug => bySlug.get(looseName(slug))).find(Boolean)
}

/** The band has listened, and the guess is right. */
export async function trustGuess(state: AlbumState, change: Change, file: string): Promise<void> {
  const { card } = openTarget(state, file)
  const ledger = await readLedger(state.root)
  const trusted = card && recordFinder(state.root, ledger)([card.slug, ...card.formerSlugs])
  if (!trusted?.doubt) return
  trusted.doubt = undefined
  change.write(LEDGER_FILE, ledgerBytes(ledger))
}
