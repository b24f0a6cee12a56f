import { CARD_SIZES } from '../../core/album/paper.ts'
import { PAPERS } from '../../press/print/papers.ts'
import { BOX, CREDITS, DECK, printDeck, type PrintOptions } from '../../press/print/print-deck.ts'
import { describeProblem } from '../../press/system/problems.ts'
import { counted } from '../../press/system/words.ts'
import { showingProgress } from '../progress.ts'

function describeLeftOut(drafts: number): string {
  const [verb, pronoun] = drafts === 1 ? ['is', 'it'] : ['are', 'them']
  return `${counted(drafts, 'draft')} ${verb} left out. Add --drafts to print ${pronoun} too.`
}

export async function print(albumDir: string, options: PrintOptions): Promise<void> {
  const printed = await showingProgress(task => printDeck(albumDir, options, task))
  for (const warning of printed.warnings) console.warn(describeProblem(warning))
  const { width, height } = CARD_SIZES[options.size]
  const deck = `${counted(printed.cards, `${options.size} card`)} of ${width} × ${height} pixels with bleed`
  console.log(`"${printed.title}", ${deck}, is in ${printed.folder}`)
  if (printed.draftsLeftOut) console.log(describeLeftOut(printed.draftsLeftOut))
  const sheets = printed.hasCredits ? `${DECK} and ${CREDITS}` : DECK
  console.log(`Print ${sheets} at actual size, on both sides, turned on the long edge. `
    + `A sheet of ${PAPERS[options.paper].name} holds ${printed.cardsOnSheet} cards.`)
  console.log(`Print ${BOX}, the tuck box, at actual size on one side.`)
}
