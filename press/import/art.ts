import { compact, sortBy, uniq } from 'lodash-es'
import { matchKey, tidyTitle, trackNumberOf } from './names.ts'
import { keysOf, type Piece } from './pieces.ts'
import type { Found } from './scan.ts'

export type Side = 'front' | 'back'

const LABELS = {
  front: /[\s_.,([-]+(?:front|face|cover|art|artwork|card|video|lyrics|words)[)\]]?$|^(?:front|face|cover|art)[\s_.-]+/i,
  back: /[\s_.,([-]+(?:back|rear)[)\]]?$|^back[\s_.-]+/i,
}
const PLAIN_NAMES = {
  front: /^(?:album)?(?:cover|front|frontcover|coverfront|coverart|folder|art|artwork|face|lyrics)$/,
  back: /^(?:card|deck)?(?:back|backcover|coverback|rear)$/,
}
const TOP_FOLDER = 'folder '

const keyOf = (stem: string, isNumbered?: boolean): string => matchKey(tidyTitle(stem, { isNumbered }))

function labelsOf({ takes }: Piece): string[] {
  return uniq(takes.flatMap((take) => {
    const number = take.isNumbered ? trackNumberOf(take.stem) : undefined
    return compact([...keysOf(take).map(key => `name ${key}`), number !== undefined && `number ${number}`, `folder ${take.folder}`])
  }))
}

/** How well a picture suits a piece that its name fits: by the whole file name, then the folder, then the track number. */
function closeness(art: Found, { takes }: Piece): number {
  const number = trackNumberOf(art.stem)
  return Math.max(...takes.map(({ stem, folder }) =>
    4 * Number(stem === art.stem) + 2 * Number(folder === art.folder) + Number(number !== undefined && trackNumberOf(stem) === number)))
}

/** Matches pictures and videos, or lyrics, to pieces by their names and folders. */
export class ArtMatcher {
  /** By "name tide", "number 4" or "folder Disc 1" */
  readonly #pieces = new Map<string, Piece[]>()
  /** By a side and one of the same labels */
  readonly #art: Map<string, Found[]>

  constructor(art: Found[], pieces: Piece[]) {
    for (const piece of pieces) {
      for (const label of labelsOf(piece)) this.#pieces.set(label, [...this.#pieces.get(label) ?? [], piece])
    }
    this.#art = Map.groupBy(art, found => this.#placeOf(found))
  }

  /** The likeliest first, and a video before a picture. */
  forPiece(piece: Piece, side: Side): Found[] {
    const candidates = labelsOf(piece).flatMap((label) => {
      const rivals = this.#pieces.get(label)!
      // A cover.jpg is one piece's only if the folder is, and a back.jpg at the top is always the deck's.
      if (label.startsWith('folder') && (rivals.length > 1 || (label === TOP_FOLDER && side === 'back'))) return []
      return (this.#art.get(`${side} ${label}`) ?? [])
        .filter(art => (art.kind === 'image' || side === 'front') && rivals.every(rival => closeness(art, rival) <= closeness(art, piece)))
    })
    return sortBy(candidates, art => art.kind !== 'video', art => PLAIN_NAMES[side].test(keyOf(art.stem)), art => -closeness(art, piece))
  }

  /** A back.jpg, or else a cover.jpg, that is not in one piece's own folder. */
  forDeck(): Found[] {
    const isShared = ({ kind, folder }: Found): boolean => kind === 'image' && (folder === '' || this.#pieces.get(`folder ${folder}`)?.length !== 1)
    return ['back', 'front'].flatMap(side =>
      sortBy([...this.#art].flatMap(([place, art]) => place.startsWith(`${side} folder`) ? art.filter(isShared) : []), ({ folder }) => folder.length))
  }

  #placeOf({ stem, folder }: Found): string {
    const nameOf = (text: string): string => this.#pieces.has(`name ${keyOf(text, false)}`) ? keyOf(text, false) : keyOf(text)
    const key = nameOf(stem)
    // "The Way Back.jpg" is a face, if a piece has that name.
    if (this.#pieces.has(`name ${key}`)) return `${/(?:^|\/)backs$/i.test(folder) ? 'back' : 'front'} name ${key}`
    const plainSide = (['back', 'front'] as const).find(side => PLAIN_NAMES[side].test(key))
    if (plainSide && trackNumberOf(stem) === undefined) return `${plainSide} folder ${folder}`
    const side = LABELS.back.test(tidyTitle(stem)) || plainSide === 'back' ? 'back' : 'front'
    const name = nameOf(tidyTitle(stem, { isNumbered: false }).replace(LABELS[side], ''))
    return (plainSide || /^\d{1,3}$/.test(name)) && !this.#pieces.has(`name ${name}`) ? `${side} number ${trackNumberOf(stem) ?? Number(name)}` : `${side} name ${name}`
  }
}
