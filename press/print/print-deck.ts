// The verb `print`.
import { copyFile, writeFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { pick, sortBy } from 'lodash-es'
import pLimit from 'p-limit'
import { CARD_SIZES, type SizeName } from '../../core/album/paper.ts'
import { sectionsOf } from '../../core/album/sections.ts'
import { CARDS_FOLDER } from '../album/layout.ts'
import { writeOutputs } from '../album/outputs.ts'
import { pageName } from '../album/page-names.ts'
import { paletteOf } from '../album/palette.ts'
import { LAST_DAY } from '../album/read/holds/held.ts'
import { type AlbumSource, type CardSource, readAlbum } from '../album/read/source.ts'
import { temporaryFolderIn } from '../system/disk/temporaries.ts'
import { writingTo } from '../system/disk/folders.ts'
import { fault } from '../system/fault.ts'
import { PROCESSES } from '../system/pool.ts'
import { type Problem, Report } from '../system/problems.ts'
import { counterOf, type Task } from '../system/task.ts'
import { paperFor, writeBox } from './box.ts'
import { netOf } from './box-net.ts'
import { titleFontOf } from './font.ts'
import { slotsOf } from './imposition.ts'
import { type PaperName, PAPERS } from './papers.ts'
import { Printer } from './printer.ts'
import { type Sides, writeSheets } from './sheets.ts'

export interface PrintOptions {
  /** A folder */
  out: string
  size: SizeName
  paper: PaperName
  /** A code on each face, which opens its page */
  qr?: boolean
  drafts?: boolean
}

export interface Printed {
  title: string
  folder: string
  cards: number
  cardsOnSheet: number
  draftsLeftOut: number
  hasCredits: boolean
  warnings: Problem[]
}

/** The temporary path of a file, by its name in the output folder */
type TemporaryOf = (name: string) => string

export const DECK = 'deck.pdf'
export const BOX = 'box.pdf'
export const CREDITS = 'credits.pdf'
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

function reportWhatIsLacking(source: AlbumSource, { qr }: PrintOptions, report: Report): void {
  if (!source.cards.length) {
    const message = 'Every card is a draft, so there is nothing to print. Add --drafts to print them anyway.'
    report.error({ file: CARDS_FOLDER }, fault('only-drafts', {}, message))
  }
  if (qr && !source.values.url) {
    const message = '--qr needs the site\'s address. Add "url": "https://…" here.'
    report.error(source.sourceOf('url'), fault('no-address', {}, message))
  }
}

function drawCards(printer: Printer, cards: CardSource[], temporaryOf: TemporaryOf, task: Task): Promise<Sides[]> {
  const count = counterOf(task, 'drawing')
  let done = 0
  count(done, cards.length)
  return pLimit(PROCESSES + 1).map(cards, async (card) => {
    const face = await printer.drawFace(temporaryOf(faceNameOf(card)), card)
    const back = await printer.drawBack(temporaryOf(backNameOf(card)), card.back)
    count(++done, cards.length)
    return { face, back }
  })
}

/** A back that several cards share is drawn into one of their files. */
async function copyBack(drawn: string, path: string): Promise<void> {
  if (drawn !== path) await copyFile(drawn, path)
}

/** Writes each card's face and back for a card printer, and sheets and a box for printing at home. */
export async function printDeck(albumDir: string, options: PrintOptions, task: Task = {}): Promise<Printed> {
  const { signal } = task
  const report = new Report()
  const source = await readAlbum(albumDir, report, { day: options.drafts ? undefined : LAST_DAY })
  const { title, theme } = source.values
  reportWhatIsLacking(source, options, report)
  const palette = paletteOf(theme, key => source.sourceOf('theme', key), report)
  using scratch = temporaryFolderIn()
  const font = await report.attempt({ file: source.fonts.displayFont?.file ?? '' }, () =>
    writingTo(dirname(scratch.path), () => titleFontOf(source, scratch.path)))
  report.throwIfFailed()

  const setup = { source, sizeName: options.size, hasCodes: options.qr, font: font!, palette, report, signal }
  await using printer = new Printer(setup)
  const cards = inGalleryOrder(source)
  const credits = await printer.drawCredits(cards)
  report.throwIfFailed()

  const size = CARD_SIZES[options.size]
  const net = netOf(size, cards.length + credits.length)
  await printer.checkLetters(cards, net)
  report.throwIfFailed()

  const folder = resolve(options.out)
  const paper = PAPERS[options.paper]
  const boxPaper = paperFor(net, options.paper)
  const hasCredits = credits.length > 0
  const creditsNames = credits.map((_, index) => creditsNameOf(index))
  const extras = hasCredits ? [...creditsNames, CREDITS_BACK, CREDITS] : []
  const names = [...cards.flatMap(card => [faceNameOf(card), backNameOf(card)]), ...extras, BOX, DECK]

  await writeOutputs(albumDir, `print ${folder}`, names.map(name => join(folder, name)), async (temporaries) => {
    // The workers stop before their temporary files are removed.
    await using _workers = printer
    const temporaryOf: TemporaryOf = name => temporaries[names.indexOf(name)]!
    const sides = await drawCards(printer, cards, temporaryOf, task)
    const creditsBack = hasCredits ? await printer.drawBack(temporaryOf(CREDITS_BACK)) : undefined
    report.throwIfFailed()
    const panels = await printer.drawPanels(net)
    report.throwIfFailed()

    for (const [index, card] of cards.entries()) await copyBack(sides[index]!.back, temporaryOf(backNameOf(card)))
    await writeSheets(temporaryOf(DECK), sides, { title, size, paper, signal })
    await writeBox(temporaryOf(BOX), net, panels!, { title, paper: boxPaper, palette })
    if (!creditsBack) return
    await copyBack(creditsBack, temporaryOf(CREDITS_BACK))
    for (const [index, name] of creditsNames.entries()) await writeFile(temporaryOf(name), credits[index]!)
    const creditsSides = creditsNames.map(name => ({ face: temporaryOf(name), back: creditsBack }))
    await writeSheets(temporaryOf(CREDITS), creditsSides, { title, size, paper, signal })
  }, task)

  if (boxPaper.name !== paper.name) {
    const message = `The box is too large for ${paper.name}, so its page is ${boxPaper.name}. `
      + 'Have a copy shop print it at actual size.'
    report.warn({ file: BOX }, fault('more-paper', { part: 'box', takes: boxPaper.name }, message))
  }
  return {
    title,
    folder,
    cards: cards.length,
    cardsOnSheet: slotsOf(size, paper).length,
    draftsLeftOut: source.held.length,
    hasCredits,
    warnings: sortBy(report.problems, 'file'),
  }
}
