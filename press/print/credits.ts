// What the credits card says.
import { chunk, compact, groupBy, uniq, uniqBy } from 'lodash-es'
import type { Credit } from '../../core/album/schema.ts'

export interface CreditLine {
  role?: string
  names: string[]
  /** The titles of the pieces, unless the credit is for the whole album */
  pieces: string[]
}

/** So that a line seldom has to be split between cards */
const MOST_ON_A_LINE = 12

/** A longer address is left to the code, since nobody would type it. */
const LONGEST_SHOWN = 80

const keyOf = ({ role = '', name }: Credit): string => JSON.stringify([role, name])

/** The album's credits, then the cards'. Each is said once, and those with the same role and pieces share a line. */
export function creditLinesOf(album: Credit[], cards: { title: string, credits?: Credit[] }[]): CreditLine[] {
  const ofAlbum = new Set(album.map(keyOf))
  const ofCards = cards.flatMap(({ title, credits = [] }) =>
    uniqBy(credits, keyOf).map(credit => ({ ...credit, title })))
  const uses = groupBy(ofCards, keyOf)
  const credits = uniqBy([...album, ...ofCards], keyOf).map((credit) => {
    const titles = uses[keyOf(credit)]?.map(use => use.title) ?? []
    const isForAll = ofAlbum.has(keyOf(credit)) || titles.length === cards.length
    return { ...credit, pieces: isForAll ? [] : uniq(titles) }
  })
  // A credit with no role may be a sentence, so it keeps a line of its own.
  const groups = groupBy(credits, ({ role, name, pieces }) => JSON.stringify([role || [name], pieces]))
  return Object.values(groups).flatMap((group) => {
    const { role, pieces } = group[0]!
    const pieceLists = pieces.length ? chunk(pieces, MOST_ON_A_LINE) : [[]]
    const nameLists = chunk(group.map(credit => credit.name), MOST_ON_A_LINE)
    return nameLists.flatMap(names => pieceLists.map(pieces => ({ role, names, pieces })))
  })
}

/** The copyright line, and the year unless that line has it */
export function noticeOf({ year, copyright }: { year?: number, copyright?: string }): string | undefined {
  if (!year || copyright?.includes(String(year))) return copyright || undefined
  return copyright ? `${copyright} · ${year}` : String(year)
}

export function shownAddressOf(address?: string): string | undefined {
  const shown = address?.replace(/^https?:\/\/|\/$/g, '')
  return shown && shown.length <= LONGEST_SHOWN ? shown : undefined
}

/** For a credit that is too long for one card. It is parted between words, if it has several. */
export function halvesOf({ role, names, pieces }: CreditLine): CreditLine[] {
  const text = compact([role, names.join(', '), pieces.length && `(${pieces.join(', ')})`]).join(' ')
  const words = text.split(/(?<= )/)
  const parts = words.length > 1 ? words : [...text]
  return chunk(parts, Math.ceil(parts.length / 2)).map(half => ({ names: [half.join('').trim()], pieces: [] }))
}
