import { compact, sortBy, uniq } from 'lodash-es'
import { type Entry, namesOfEntry } from '../destination/entries.ts'
import { matchKey, tidyTitle, trackNumberOf, baseTitleOf } from '../names/titles.ts'
import { keysOf, type Take } from '../pieces/pieces.ts'
import type { Found } from '../files/scan.ts'
import { plainStemOf } from '../names/shop-names.ts'
import { DASH } from '../names/track-numbers.ts'
import { latestFirst } from '../names/versions.ts'

export type Side = 'front' | 'back'

/** What art or lyrics may belong to: a piece in the folder, a card of the album, or both */
export interface Subject {
  takes: Take[]
  /** Such as "name tide", "number 4" or "folder Disc 1" */
  labels: string[]
}

const FRONT_WORDS = 'front|face|cover|art|artwork|card|video|lyrics|words|subtitles?|subs|captions'
const LABELS = {
  front: new RegExp(String.raw`[\s_.,([-]+(?:${FRONT_WORDS})[)\]]?$|^(?:front|face|cover|art)[\s_.-]+`, 'i'),
  back: /[\s_.,([-]+(?:back|rear)[)\]]?$|^back[\s_.-]+/i,
}
const PLAIN_NAMES = {
  front: /^(?:album)?(?:cover|front|frontcover|coverfront|coverart|folder|art|artwork|face|lyrics)$/,
  back: /^(?:card|deck)?(?:back|backcover|coverback|rear)$/,
}
/** As in "Tide.en.srt" */
export const LANGUAGE = /\.[a-z]{2,3}(?:[-_][A-Za-z]{2,4})?$/
const TOP_FOLDER = 'folder '

const keyOf = (stem: string, isNumbered?: boolean): string => matchKey(tidyTitle(stem, { isNumbered }))

export function subjectOf(takes: Take[], entry?: Entry): Subject {
  const labels = takes.flatMap((take) => {
    const number = take.isNumbered ? trackNumberOf(take.plain.stem) : undefined
    const names = keysOf(take).map(key => `name ${key}`)
    return compact([...names, number !== undefined && `number ${number}`, `folder ${take.folder}`])
  })
  if (entry) labels.push(...namesOfEntry(entry).map(key => `name ${key}`))
  return { takes, labels: uniq(labels) }
}

/** How well a picture suits a piece that its name fits: by the file's name, then its folder, then its number. */
function closeness(art: Found, { takes }: Subject): number {
  const number = trackNumberOf(plainStemOf(art.stem))
  return Math.max(-1, ...takes.map(({ stem, plain, folder }) => 4 * Number(stem === art.stem)
    + 2 * Number(folder === art.folder)
    + Number(number !== undefined && trackNumberOf(plain.stem) === number)))
}

/** Matches pictures and videos, or lyrics, to pieces and cards by their names and folders. */
export class NameMatcher {
  /** By label */
  readonly #subjects = new Map<string, Subject[]>()
  /** By a side and a label */
  readonly #art: Map<string, Found[]>

  constructor(art: Found[], subjects: Subject[]) {
    for (const subject of subjects) {
      for (const label of subject.labels) this.#subjects.set(label, [...this.#subjects.get(label) ?? [], subject])
    }
    this.#art = Map.groupBy(art, found => this.#placeOf(found))
  }

  /** The likeliest first, and a video before a picture. */
  forSubject(subject: Subject, side: Side): Found[] {
    const candidates = subject.labels.flatMap((label) => {
      const rivals = this.#subjects.get(label)!
      // A cover.jpg is one piece's only if the folder is, and a back.jpg at the top is always the deck's.
      if (label.startsWith('folder') && (rivals.length > 1 || (label === TOP_FOLDER && side === 'back'))) return []
      return (this.#art.get(`${side} ${label}`) ?? [])
        .filter(art => art.kind === 'image' || side === 'front')
        .filter(art => rivals.every(rival => closeness(art, rival) <= closeness(art, subject)))
    })
    const ranked = latestFirst(sortBy(candidates, art => -closeness(art, subject), art => -art.modified))
    return sortBy(ranked, art => art.kind !== 'video', art => PLAIN_NAMES[side].test(keyOf(art.stem)))
  }

  /** A back.jpg, or else a cover.jpg, that is not in one piece's own folder. */
  forDeck(): Found[] {
    const isShared = ({ kind, folder }: Found): boolean =>
      kind === 'image' && (folder === '' || this.#subjects.get(`folder ${folder}`)?.length !== 1)
    return ['back', 'front'].flatMap((side) => {
      const plain = [...this.#art].flatMap(([place, art]) => place.startsWith(`${side} folder`) ? art : [])
      return latestFirst(sortBy(plain.filter(isShared), ({ folder }) => folder.length))
    })
  }

  #placeOf({ stem: written, folder, kind }: Found): string {
    const isKnown = (key: string): boolean => this.#subjects.has(`name ${key}`)
    const knownName = (text: string): string | undefined =>
      [keyOf(text, false), keyOf(text), matchKey(baseTitleOf(tidyTitle(text)))].find(isKnown)
    // A shop puts the artist and the album in front.
    const lastField = (text: string): string => text.split(DASH).at(-1)!
    const nameOf = (text: string): string => {
      const isAfterPiece = !!knownName(text.split(DASH)[0]!)
      const forms = isAfterPiece ? [text] : [text, plainStemOf(text), lastField(text)]
      return forms.map(knownName).find(Boolean) ?? keyOf(text)
    }
    const stem = kind === 'text' && !isKnown(nameOf(written)) ? written.replace(LANGUAGE, '') : written
    const key = nameOf(stem)
    // "The Way Back.jpg" is a face, if a piece has that name.
    if (isKnown(key)) return `${/(?:^|\/)backs$/i.test(folder) ? 'back' : 'front'} name ${key}`
    const plainSide = (['back', 'front'] as const).find(side => PLAIN_NAMES[side].test(key))
    if (plainSide && trackNumberOf(stem) === undefined) return `${plainSide} folder ${folder}`
    const side = LABELS.back.test(tidyTitle(stem)) || plainSide === 'back' ? 'back' : 'front'
    const name = nameOf(tidyTitle(stem, { isNumbered: false }).replace(LABELS[side], ''))
    const isByNumber = (plainSide || /^\d{1,3}$/.test(name)) && !isKnown(name)
    return isByNumber ? `${side} number ${trackNumberOf(stem) ?? Number(name)}` : `${side} name ${name}`
  }
}
