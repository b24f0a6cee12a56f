import { copyFile, writeFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { pick, sortBy } from 'lodash-es'
import pLimit from 'p-limit'
import { CARD_SIZES, type SizeName } from '../../core/album/paper.ts'
import { sectionsOf } from '../../core/album/sections.ts'
import { counted } from '../../press/system/words.ts'
import { draftFolderIn } from '../../press/system/disk/drafts.ts'
import { writingTo } from '../../press/system/disk/folders.ts'
import { pageName } from '../../press/album/page-names.ts'
import { PROCESSES } from '../../press/system/pool.ts'
import { paperFor, writeBox } from '../../press/print/box.ts'
import { netOf } from '../../press/print/box-net.ts'
import { titleFontOf } from '../../press/print/font.ts'
import { slotsOf } from '../../press/print/imposition.ts'
import { type PaperName, PAPERS } from '../../press/print/papers.ts'
import { Printer } from '../../press/print/printer.ts'
import { type Sides, writeSheets } from '../../press/print/sheets.ts'
import { describeProblem, Report } from '../../press/system/problems.ts'
import { type AlbumSource, type CardSource, readAlbum } from '../../press/album/read/source.ts'
import { CARDS_FOLDER } from '../../press/album/layout.ts'
import type { AlbumPath } from '../../press/album/read/folder.ts'
import { LAST_DAY } from '../../press/album/read/holds/held.ts'
import { paletteOf } from '../../press/album/palette.ts'
import { writeOutputs } from '../../press/album/outputs.ts'
import { withProgress } from '../progress.ts'
import { PACKAGE_DIR } from '../../press/site/pages/project.ts'

export interface PrintOptions {
  out: string
  size: SizeName
  paper: PaperName
  qr?: boolean
  drafts?: boolean
}

/** The draft of a file, by its name in the output folder */
type DraftOf = (name: string) => string

const BUILT_IN_BACK = { file: 'the built-in back', path: join(PACKAGE_DIR, 'assets/styles/back.svg') } as AlbumPath
const DECK = 'deck.pdf'
const BOX = 'box.pdf'
const CREDITS = 'credits.pdf'
const CREDITS_BACK = 'credits-back.png'

/** A name that starts with a dot would be hidden. */
const fileNameOf = (slug: string): string => `${slug.startsWith('.') ? pageName(slug) : slug}.png`
const faceNameOf = ({ slug }: CardSource): string => join('faces', fileNameOf(slug))
const backNameOf = ({ slug }: CardSource): string => join('backs', fileNameOf(slug))
const creditsNameOf = (index: number): string => index ? `credits-${index + 1}.png` : 'credits.png'

function inGalleryOrder({ cards, values: { lang = 'en' } }: AlbumSource): CardSource[] {
  const sortable = cards.map(card => ({ ...pick(card.values, 'title', 'group', 'number'), ...card }))
  return sectionsOf(sortable, lang).flatMap(section => section.cards)
}

function drawCards(printer: Printer, cards: CardSource[], draftOf: DraftOf, qr?: boolean): Promise<Sides[]> {
  let done = 0
  return withProgress('Drawing cards', (onProgress) => {
    onProgress(done, cards.length)
    return pLimit(PROCESSES + 1).map(cards, async (card) => {
      const face = await printer.drawFace(draftOf(faceNameOf(card)), card, qr)
      const back = await printer.drawBack(draftOf(backNameOf(card)), card.back)
      onProgress(++done, cards.length)
      return { face, back }
    })
  })
}

/** A back that several cards share is drawn into one of their files. */
async function copyBack(drawn: string, path: string): Promise<void> {
  if (drawn !== path) await copyFile(drawn, path)
}

function describeLeftOut(drafts: number): string {
  const [verb, pronoun] = drafts === 1 ? ['is', 'it'] : ['are', 'them']
  return `${counted(drafts, 'draft')} ${verb} left out. Add --drafts to print ${pronoun} too.`
}

export async function print(albumDir: string, options: PrintOptions): Promise<void> {
  const { out, size: sizeName, paper: paperName, qr } = options
  const report = new Report()
  const source = await readAlbum(albumDir, report, { day: options.drafts ? undefined : LAST_DAY })
  if (!source.cards.length) {
    report.error({ file: CARDS_FOLDER }, 'Every card is a draft, so there is nothing to print. '
    + 'Add --drafts to print them anyway.')
  }
  const { title, url, theme } = source.values
  const palette = paletteOf(theme, key => source.sourceOf('theme', key), report)
  if (qr && !url) report.error(source.sourceOf('url'), '--qr needs the site\'s address. Add "url": "https://…" here.')
  using scratch = draftFolderIn()
  const font = await report.attempt({ file: source.fonts.displayFont?.file ?? '' }, () =>
    writingTo(dirname(scratch.path), () => titleFontOf(source, scratch.path)))
  report.throwIfFailed()

  const deckBack = source.back ?? BUILT_IN_BACK
  await using printer = new Printer({ source, deckBack, sizeName, font: font!, palette, report })
  const cards = inGalleryOrder(source)
  const credits = await printer.drawCredits(cards)
  report.throwIfFailed()

  const target = resolve(out)
  const size = CARD_SIZES[sizeName]
  const paper = PAPERS[paperName]
  const net = netOf(size, cards.length + credits.length)
  await printer.checkLetters(cards, net)
  report.throwIfFailed()

  const boxPaper = paperFor(net, paperName)
  const creditsNames = credits.map((_, index) => creditsNameOf(index))
  const extras = credits.length ? [...creditsNames, CREDITS_BACK, CREDITS] : []
  const names = [...cards.flatMap(card => [faceNameOf(card), backNameOf(card)]), ...extras, BOX, DECK]

  await writeOutputs(albumDir, `print ${target}`, names.map(name => join(target, name)), async (drafts) => {
    // The workers stop before their drafts are removed.
    await using _workers = printer
    const draftOf: DraftOf = name => drafts[names.indexOf(name)]!
    const sides = await drawCards(printer, cards, draftOf, qr)
    const creditsBack = credits.length ? await printer.drawBack(draftOf(CREDITS_BACK)) : undefined
    report.throwIfFailed()
    const panels = await printer.drawPanels(net)
    report.throwIfFailed()

    for (const [index, card] of cards.entries()) await copyBack(sides[index]!.back, draftOf(backNameOf(card)))
    await writeSheets(draftOf(DECK), sides, { title, size, paper })
    await writeBox(draftOf(BOX), net, panels!, { title, paper: boxPaper, palette })
    if (!creditsBack) return
    await copyBack(creditsBack, draftOf(CREDITS_BACK))
    for (const [index, name] of creditsNames.entries()) await writeFile(draftOf(name), credits[index]!)
    const creditsSides = creditsNames.map(name => ({ face: draftOf(name), back: creditsBack }))
    await writeSheets(draftOf(CREDITS), creditsSides, { title, size, paper })
  })

  if (boxPaper.name !== paper.name) {
    report.warn({ file: BOX }, `The box is too large for ${paper.name}, so its page is ${boxPaper.name}. `
    + 'Have a copy shop print it at actual size.')
  }
  for (const problem of sortBy(report.problems, 'file')) console.warn(describeProblem(problem))
  const deck = `${counted(cards.length, `${sizeName} card`)} of ${size.width} × ${size.height} pixels with bleed`
  console.log(`"${title}", ${deck}, is in ${target}`)
  if (source.held.length) console.log(describeLeftOut(source.held.length))
  console.log(`Print ${credits.length ? `${DECK} and ${CREDITS}` : DECK} at actual size, on both sides, `
    + `turned on the long edge. A sheet of ${paper.name} holds ${slotsOf(size, paper).length} cards.`)
  console.log(`Print ${BOX}, the tuck box, at actual size on one side.`)
}
