// Finds the cards that a piece's name points to.
import { partition } from 'lodash-es'
import { plainSlug } from '../../album/page-names.ts'
import { type Entry, isKnownBySlug, namesOfEntry } from '../destination/entries.ts'
import { baseTitleOf, isNameless, matchKey } from '../names/titles.ts'
import { hasVersionNumber } from '../names/versions.ts'
import { numberOf, type Piece, plainlyAlike, SAME_MIX } from '../pieces/pieces.ts'
import { titleAsWritten, titleFromName } from '../pieces/take-titles.ts'
import { analyseMaster, type Tools } from '../tools.ts'

/**
 * How a piece's name fits a card.
 * - `exactly`: it is the card's name, or that and a version number.
 * - `nearly`: it has another word, such as "new", which might be a part of another title.
 * - `by chance`: only a tag fits, or a name such as "Track 01".
 */
export type Fit = 'exactly' | 'nearly' | 'by chance'

type NameTest = [(entry: Entry) => boolean, Fit]

/** The cards that a piece may be. Those that are there come before those that were deleted. */
export function findNamesakes(entries: Entry[], { takes: [take], title }: Piece): { entries: Entry[], fit: Fit } {
  const names = [titleAsWritten(take), titleFromName(take)]
  const named = (text: string) => (entry: Entry): boolean =>
    namesOfEntry(entry).includes(matchKey(text)) || (isKnownBySlug(entry) && entry.slug === plainSlug(text))
  const tests: NameTest[] = [
    [({ record }) => record.master?.file === take.origin, 'exactly'],
    ...names.map((name): NameTest => [named(name), isNameless(name) ? 'by chance' : 'exactly']),
    ...names.map((name): NameTest => [named(baseTitleOf(name)), hasVersionNumber(take) ? 'exactly' : 'nearly']),
    [named(title), 'by chance'],
  ]
  for (const [test, fit] of tests) {
    const all = entries.filter(test)
    const [present, deleted] = partition(all, ({ state }) => state !== 'deleted')
    const sameTrack = present.filter(({ record }) => record.number !== undefined && record.number === numberOf(take))
    if (all.length) return { entries: [sameTrack, present, deleted].find(found => found.length)!, fit }
  }
  return { entries: [], fit: 'by chance' }
}

/** A card whose title is a part of a new piece's, as in "Salt (more bass)", and that sounds much the same */
export async function findLookalike(tools: Tools, { takes: [take], title }: Piece): Promise<Entry | undefined> {
  for (const entry of tools.album.entries) {
    if (!entry.card || !namesOfEntry(entry).some(name => matchKey(title).includes(name))) continue
    const old = await analyseMaster(tools, entry)
    if (old && plainlyAlike(take, old, SAME_MIX)) return entry
  }
  return undefined
}
