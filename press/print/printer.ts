import { join } from 'node:path'
import { CARD_SIZES, DPI, type SizeName } from '../../core/album/paper.ts'
import { addressOf, cardRoute, spelledLike } from '../../core/routes.ts'
import { pageName } from '../album/page-names.ts'
import { fault } from '../system/fault.ts'
import { PACKAGE_DIR } from '../system/package-dir.ts'
import { Pool } from '../system/pool.ts'
import type { Report } from '../system/problems.ts'
import { type AlbumSource, type CardSource, isVideo } from '../album/read/source.ts'
import type { AlbumPath } from '../album/read/folder.ts'
import type { Palette } from '../album/palette.ts'
import type { ArtFile } from '../media/art/still.ts'
import type { Net } from './box-net.ts'
import type { BoxDesign, Panels } from './box-panels.ts'
import { creditLinesOf, noticeOf, shownAddressOf } from './credits.ts'
import type { TitleFont } from './font.ts'
import type { Label } from './label.ts'
import { reportMissingLetters } from './lettering.ts'
import type { Side } from './side.ts'
import type { PrintJobs } from './worker.ts'

export interface PrinterSetup {
  source: AlbumSource
  sizeName: SizeName
  hasCodes?: boolean
  font: TitleFont
  palette: Palette
  report: Report
  signal?: AbortSignal
}

const BUILT_IN_BACK = { file: 'the built-in back', path: join(PACKAGE_DIR, 'assets/styles/back.svg') } as AlbumPath

const artFileOf = (art: AlbumPath): ArtFile => ({ path: art.path, isVideo: isVideo(art) })

/** Draws an album's cards and box in a pool of workers, and reports what is wrong with their art and words. */
export class Printer implements AsyncDisposable {
  readonly #setup: PrinterSetup
  readonly #pool: Pool<PrintJobs>
  readonly #deckBack: AlbumPath
  /** By the path of its art, the file that a back was drawn into */
  readonly #backs = new Map<string, Promise<string>>()

  constructor(setup: PrinterSetup) {
    this.#setup = setup
    this.#pool = new Pool(new URL('./worker.ts', import.meta.url), { signal: setup.signal })
    this.#deckBack = setup.source.back ?? BUILT_IN_BACK
    // On a Mac, the text renderer would otherwise pass over the font that it is given.
    process.env.PANGOCAIRO_BACKEND = 'fontconfig'
  }

  async drawFace(path: string, card: CardSource): Promise<string> {
    const { slug, values, front } = card
    const address = this.#setup.hasCodes ? this.#addressOf(cardRoute({ page: pageName(slug) })) : undefined
    const face = { slug, title: values.title, font: this.#setup.font, address }
    const file = front?.file ?? card.sourceOf('title').file
    return this.#drawSide(path, file, { ...card.face, face, art: front && artFileOf(front) })
  }

  /** Each picture is drawn once, so the file that is returned may be an earlier card's. */
  drawBack(path: string, art: AlbumPath = this.#deckBack): Promise<string> {
    if (!this.#backs.has(art.path)) this.#backs.set(art.path, this.#drawSide(path, art.file, this.#backOf(art)))
    return this.#backs.get(art.path)!
  }

  /** The faces of the credits cards, as PNG. There are none if the album has nothing to say on one. */
  async drawCredits(cards: CardSource[]): Promise<Buffer[]> {
    const { source, sizeName, report } = this.#setup
    const label = this.#label()
    const lines = creditLinesOf(source.values.credits ?? [], cards.map(card => card.values))
    if (!lines.length && !label.address && !label.notice) return []
    const faces = await report.attempt(source.sourceOf('url'), () =>
      this.#pool.run('drawCredits', label, lines, CARD_SIZES[sizeName])) ?? []
    if (faces.length > 1) {
      const message = `The credits do not fit on one ${sizeName} card, so they take ${faces.length}.`
      report.warn(source.sourceOf('credits'), fault('more-paper', { part: 'credits', takes: faces.length }, message))
    }
    return faces
  }

  drawPanels(net: Net): Promise<Panels | undefined> {
    const { file } = this.#deckBack
    return this.#setup.report.attempt({ file }, () => this.#pool.run('drawPanels', this.#boxDesign(), net))
  }

  checkLetters(cards: CardSource[], net: Net): Promise<void> {
    const { source, font, report } = this.#setup
    return reportMissingLetters(source, cards, {
      address: shownAddressOf(this.#addressOf('/')),
      findMissingLetters: text => this.#pool.run('missingLettersIn', text, font),
      showsDescription: () => this.#pool.run('showsDescription', this.#boxDesign(), net),
      showsTitle: async ({ front, face }) =>
        !front || report.attempt({ file: front.file }, () => this.#pool.run('showsTitle', artFileOf(front), face)),
    }, report)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#pool[Symbol.asyncDispose]()
  }

  #addressOf(route: string): string | undefined {
    const { url } = this.#setup.source.values
    return url && addressOf(url, spelledLike(url, route))
  }

  #label(): Label {
    const { source: { values }, font, palette } = this.#setup
    const { title, artist } = values
    return { title, artist, address: this.#addressOf('/'), notice: noticeOf(values), font, palette }
  }

  #boxDesign(): BoxDesign {
    const { description } = this.#setup.source.values
    return { ...this.#label(), ...this.#backOf(this.#deckBack), description }
  }

  #backOf(art: AlbumPath): Pick<BoxDesign, 'art' | 'fit' | 'focus'> {
    const { source } = this.#setup
    const { backFit, backFocus } = source.values
    const isDeckBack = art.path === this.#deckBack.path
    // The built-in back has a frame, which a crop would cut.
    if (isDeckBack && !source.back) return { art: artFileOf(art) }
    return { art: artFileOf(art), fit: backFit, focus: isDeckBack ? backFocus : undefined }
  }

  async #drawSide(path: string, file: string, details: Partial<Side>): Promise<string> {
    const { sizeName, palette, report } = this.#setup
    const side = { size: CARD_SIZES[sizeName], palette, ...details }
    const shortfall = await report.attempt({ file }, () => this.#pool.run('drawSide', path, side))
    if (shortfall) {
      const { has, needs } = shortfall
      const message = `At ${has.width} × ${has.height} pixels, this is too small to print sharply. `
        + `A ${sizeName} card at ${DPI} dpi needs ${needs.width} × ${needs.height}.`
      report.warn({ file }, fault('blurred-print', shortfall, message))
    }
    return path
  }
}
