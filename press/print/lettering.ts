// Finds the words that would be printed with boxes in the place of letters.
import { uniq } from 'lodash-es'
import { nameLetters } from '../media/art/letter-names.ts'
import { fault } from '../system/fault.ts'
import type { Report, Source } from '../system/problems.ts'
import type { AlbumSource, CardSource } from '../album/read/source.ts'
import { creditLinesOf } from './credits.ts'

interface Words {
  text?: string
  /** Such as "the title" */
  place: string
  source: Source
  /** For words that are not always printed. It is slow, and is asked only if they lack a letter. */
  isPrinted?: () => Promise<boolean | undefined>
}

/** What only those who draw the cards can tell */
export interface Typesetter {
  findMissingLetters: (text: string) => Promise<string[]>
  showsTitle: (card: CardSource) => Promise<boolean | undefined>
  showsDescription: () => Promise<boolean>
  /** As it is printed, if it is */
  address?: string
}

const FIX = 'Install a font that has it, such as one of the free Noto fonts, or give such a font\'s file as '
  + '"displayFont" in the album\'s "theme". Or write it with other letters.'

function creditsOf({ values, sourceOf }: AlbumSource | CardSource): Words[] {
  return (values.credits ?? []).map(({ role = '', name }, index) =>
    ({ text: `${role} ${name}`, place: `the credit for ${name}`, source: sourceOf('credits', index) }))
}

function wordsOfAlbum({ values, sourceOf }: AlbumSource, { address, showsDescription }: Typesetter): Words[] {
  const description = { text: values.description, place: 'the description', source: sourceOf('description') }
  return [
    { text: values.title, place: 'the album\'s title', source: sourceOf('title') },
    { text: values.artist, place: 'the artist\'s name', source: sourceOf('artist') },
    { text: values.copyright, place: 'the copyright', source: sourceOf('copyright') },
    { text: address, place: 'the site\'s address', source: sourceOf('url') },
    { ...description, isPrinted: showsDescription },
  ]
}

export async function reportMissingLetters(
  album: AlbumSource, cards: CardSource[], typesetter: Typesetter, report: Report,
): Promise<void> {
  const lines = creditLinesOf(album.values.credits ?? [], cards.map(card => card.values))
  const creditedTitles = new Set(lines.flatMap(line => line.pieces))
  const titles = cards.map((card): Words => ({
    text: card.values.title,
    place: `the title "${card.values.title}"`,
    source: card.sourceOf('title'),
    isPrinted: async () => creditedTitles.has(card.values.title) || typesetter.showsTitle(card),
  }))
  const all = [...wordsOfAlbum(album, typesetter), ...titles, ...[album, ...cards].flatMap(creditsOf)]
  const missing = new Set(await typesetter.findMissingLetters(all.map(({ text }) => text).join(' ').normalize()))
  for (const { text = '', place, source, isPrinted } of all) {
    const letters = uniq([...text.normalize()]).filter(letter => missing.has(letter))
    if (!letters.length || (isPrinted && !await isPrinted())) continue
    const message = `No font on this computer has ${nameLetters(letters)} in ${place}, `
      + `so a box would be printed instead. ${FIX}`
    report.error(source, fault('missing-letters', { letters }, message))
  }
}
