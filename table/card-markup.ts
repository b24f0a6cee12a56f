// A card's face and back, wherever they are shown. assets/styles/card.css styles them.
import { type Card, hasAvif, hueOf, layoutOf, type Picture, sourceSetOf, TABLE_SIZES } from '../core/index.ts'
import type { Build } from './build.ts'

export interface PictureOptions {
  baseUrl: string
  /** As for an image's `sizes`. By default, that of the card in play. */
  sizes?: string
  lazy?: boolean
  alt?: string
}

export interface FaceOptions<Node> extends PictureOptions {
  /** Setting a title under art is slow and for nothing. So it is set only if the art is missing, or long in coming. */
  art?: 'late' | 'missing'
  /** Lies on the picture, in its frame. */
  video?: Node
}

/** Art that has not come by then is `late`. */
export const ART_PATIENCE_MS = 400
const LONGEST_LARGE_TITLE = 28

export function pictureMarkup<Node>(build: Build<Node>, picture: Picture, options: PictureOptions): Node {
  const { baseUrl, sizes = TABLE_SIZES, lazy, alt = '' } = options
  const avif = { type: 'image/avif', sizes, srcset: sourceSetOf(picture, baseUrl, 'avif') }
  const image = build('img', {
    loading: lazy ? 'lazy' : undefined,
    sizes,
    srcset: sourceSetOf(picture, baseUrl, 'webp'),
    src: baseUrl + picture.sizes.at(-1)!.file,
    alt,
    decoding: 'async',
    fetchpriority: 'low',
    draggable: 'false',
  })
  return build('picture', { class: 'card-picture' }, hasAvif(picture) ? [build('source', avif), image] : [image])
}

export function backMarkup<Node>(build: Build<Node>, picture: Picture | undefined, options: PictureOptions): Node {
  return build('div', { class: 'card-back' }, picture ? [pictureMarkup(build, picture, options)] : [])
}

function titleMarkup<Node>(build: Build<Node>, { title }: Card, classes: string): Node {
  const size = title.length > LONGEST_LARGE_TITLE ? ' long' : ''
  return build('p', { 'class': classes + size, 'dir': 'auto', 'aria-hidden': 'true' }, [title])
}

/** press/print/title-face.ts draws the same for paper. */
function plateMarkup<Node>(build: Build<Node>, card: Card, inWindow: Node[]): Node {
  const parts = [build('div', { class: 'window' }, inWindow), titleMarkup(build, card, 'title')]
  return build('div', { class: 'plate', style: `--hue:${hueOf(card.slug)}` }, parts)
}

function artMarkup<Node>(build: Build<Node>, card: Card, options: FaceOptions<Node>, isCropped: boolean): Node {
  const { front, focus, alt } = card
  const picture = options.art === 'missing' ? [] : [pictureMarkup(build, front!, { ...options, alt })]
  const style = isCropped && focus ? `--focus:${focus[0]}% ${focus[1]}%` : undefined
  const children = options.video ? [...picture, options.video] : picture
  return build('div', { class: isCropped ? 'art bleed' : 'art', style }, children)
}

/** The art comes first in it, so that a title can be set and taken away with no change to the picture's place. */
export function faceMarkup<Node>(build: Build<Node>, card: Card, options: FaceOptions<Node>): Node {
  const layout = card.front && layoutOf(card.front.aspect, card.fit)
  const art = layout ? [artMarkup(build, card, options, layout === 'cropped')] : []
  if (!layout || layout === 'framed') return build('div', { class: 'face titled' }, [plateMarkup(build, card, art)])
  const caption = layout === 'cropped' && card.caption ? [titleMarkup(build, card, 'title caption')] : []
  const plate = options.art ? [plateMarkup(build, card, [])] : []
  const words = [...caption, ...plate]
  return build('div', { class: words.length ? 'face titled' : 'face' }, [...art, ...words])
}
