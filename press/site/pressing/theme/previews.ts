import { join, sep } from 'node:path'
import type { Sharp } from 'sharp'
import type { Card, Picture, AlbumInfo } from '../../../../core/album/pressed.ts'
import { hashValue } from '../../../system/hash.ts'
import { largestFileOf } from '../picture.ts'
import type { AlbumSource } from '../../../album/read/source.ts'
import type { Tools } from '../tools.ts'
import type { Palette } from '../../../album/palette.ts'

const REVISION = 3
const PAGE_ICONS = [{ size: 48 }, { size: 180 }]
const APP_ICONS = [{ size: 192 }, { size: 512 }, { size: 512, purpose: 'maskable' as const }]
const FANNED = 3

type Icon = AlbumInfo['icons'][number]
type Images = typeof import('./images.ts')
type Draw = (images: Images, sources: (string | Buffer)[]) => Sharp | Promise<Sharp>

const pathOf = ({ media }: Tools, { sizes }: Picture): string => media.sourceOf(sizes.at(-1)!.file)!

/**
 * Draws an image, and publishes it.
 * @param pictures Files in the cache, whose last folder and name stand for their content.
 */
async function derive(
  { cache, media }: Tools, label: string, file: string, pictures: string[], palette: Palette, draw: Draw,
): Promise<string> {
  const contents = pictures.map(path => path.split(sep).slice(-2))
  const entry = await cache.fetch(hashValue([REVISION, file, contents, palette]), async (folder) => {
    const images = await import('./images.ts')
    const image = await draw(images, pictures.length ? pictures : [images.emblem(palette)])
    await image.toFile(join(folder, file))
  })
  return media.addFile(label, entry, file)
}

function pressPreview(tools: Tools, label: string, pictures: string[], palette: Palette): Promise<string> {
  const draw: Draw = ({ drawPreview }, sources) => drawPreview(sources, palette)
  return derive(tools, `${label}-preview`, 'preview.jpg', pictures, palette, draw)
}

async function pressIcon(tools: Tools, kind: Omit<Icon, 'file'>, pictures: string[], palette: Palette): Promise<Icon> {
  const name = `${kind.purpose ?? 'icon'}-${kind.size}`
  const drawing = kind.purpose ? 'drawMaskableIcon' : 'drawIcon'
  const draw: Draw = (images, [source]) => images[drawing](source!, kind.size, palette)
  return { ...kind, file: await derive(tools, name, `${name}.png`, pictures, palette, draw) }
}

export async function pressCardPreview(
  tools: Tools, slug: string, front: Picture | undefined, palette: Palette,
): Promise<string | undefined> {
  return front && !tools.isLive ? pressPreview(tools, slug, [pathOf(tools, front)], palette) : undefined
}

/** Its first cards, fanned out. With no art among them, it takes the album's. */
export async function pressOrderPreview(
  tools: Tools, name: string, slugs: string[], cards: Card[], palette: Palette,
): Promise<string | undefined> {
  const faces = slugs.flatMap(slug => cards.find(card => card.slug === slug)?.front ?? []).slice(0, FANNED)
  const pictures = faces.map(face => pathOf(tools, face))
  return faces.length && !tools.isLive ? pressPreview(tools, `order-${name}`, pictures, palette) : undefined
}

/** @param source Lacks its back if that cannot be read. */
export async function pressAlbumImages(
  tools: Tools, { back, values }: AlbumSource, cards: Card[], palette: Palette,
): Promise<Pick<AlbumInfo, 'preview' | 'icons'>> {
  // The published back is cropped to the card, which would cut the sides off a square cover here.
  const pressBack = async (kind: 'picture' | 'square'): Promise<string[]> =>
    back ? [largestFileOf(await tools.jobs.press(tools.cache, kind, back.path, values.backFocus))] : []
  const [cover, square] = await Promise.all([pressBack('picture'), pressBack('square')])
  const faces = cards.flatMap(({ front }) => front ? pathOf(tools, front) : [])
  const fanned = [...cover, ...faces.slice(0, 1), ...faces.slice(1).slice(-2)].slice(0, FANNED)
  const iconArt = [...square, ...faces].slice(0, 1)
  const kinds = tools.isLive ? PAGE_ICONS : [...PAGE_ICONS, ...APP_ICONS]
  const icons = await Promise.all(kinds.map(kind => pressIcon(tools, kind, iconArt, palette)))
  return { icons, preview: await pressPreview(tools, 'album', fanned, palette) }
}
