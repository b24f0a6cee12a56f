import { join } from 'node:path'
import type { Sharp } from 'sharp'
import type { Card, Picture, AlbumInfo } from '../../core/album/pressed.ts'
import { hashValue } from '../hash.ts'
import type { Tools } from '../tools.ts'
import type { Palette } from './palette.ts'

const REVISION = 3
const PAGE_ICONS = [{ size: 48 }, { size: 180 }]
const APP_ICONS = [{ size: 192 }, { size: 512 }, { size: 512, purpose: 'maskable' as const }]
const FANNED = 3

type Icon = AlbumInfo['icons'][number]
type Images = typeof import('./images.ts')
type Draw = (images: Images, sources: (string | Buffer)[]) => Sharp | Promise<Sharp>

/** Draws an image from pictures that are already pressed, and publishes it. */
async function derive({ cache, media }: Tools, label: string, file: string, pictures: Picture[], palette: Palette, draw: Draw): Promise<string> {
  const published = pictures.map(({ sizes }) => sizes.at(-1)!.file)
  const entry = await cache.fetch(hashValue([REVISION, file, published, palette]), async (folder) => {
    const images = await import('./images.ts')
    const sources = published.length ? published.map(name => media.sourceOf(name)!) : [images.emblem(palette)]
    await (await draw(images, sources)).toFile(join(folder, file))
  })
  return media.addFile(label, entry, file)
}

function pressPreview(tools: Tools, label: string, pictures: Picture[], palette: Palette): Promise<string> {
  return derive(tools, `${label}-preview`, 'preview.jpg', pictures, palette, ({ drawPreview }, sources) => drawPreview(sources, palette))
}

async function pressIcon(tools: Tools, kind: Omit<Icon, 'file'>, pictures: Picture[], palette: Palette): Promise<Icon> {
  const name = `${kind.purpose ?? 'icon'}-${kind.size}`
  const draw: Draw = ({ drawIcon, drawMaskableIcon }, [source]) => (kind.purpose ? drawMaskableIcon : drawIcon)(source!, kind.size, palette)
  return { ...kind, file: await derive(tools, name, `${name}.png`, pictures, palette, draw) }
}

export async function pressCardPreview(tools: Tools, slug: string, front: Picture | undefined, palette: Palette): Promise<string | undefined> {
  return front && !tools.isLive ? pressPreview(tools, slug, [front], palette) : undefined
}

/** Its first cards, fanned out. With no art among them, it takes the album's. */
export async function pressOrderPreview(tools: Tools, name: string, slugs: string[], cards: Card[], palette: Palette): Promise<string | undefined> {
  const faces = slugs.flatMap(slug => cards.find(card => card.slug === slug)?.front ?? []).slice(0, FANNED)
  return faces.length && !tools.isLive ? pressPreview(tools, `order-${name}`, faces, palette) : undefined
}

export async function pressAlbumImages(
  tools: Tools, cards: Card[], back: Picture | undefined, palette: Palette,
): Promise<Pick<AlbumInfo, 'preview' | 'icons'>> {
  const faces = cards.flatMap(({ front }) => front ?? [])
  const fanned = [back ?? [], faces.slice(0, 1), faces.slice(1).slice(-2)].flat().slice(0, FANNED)
  const kinds = tools.isLive ? PAGE_ICONS : [...PAGE_ICONS, ...APP_ICONS]
  const icons = await Promise.all(kinds.map(kind => pressIcon(tools, kind, fanned.slice(0, 1), palette)))
  return { icons, preview: await pressPreview(tools, 'album', fanned, palette) }
}
