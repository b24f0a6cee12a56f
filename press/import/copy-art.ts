import { join } from 'node:path'
import { extensionOf } from '../read/media-types.ts'
import type { ArtMatcher, Side } from './art.ts'
import type { Piece } from './pieces.ts'
import type { Found } from './scan.ts'
import { orLeaveOut, type Tools } from './tools.ts'

type Art = Pick<Found, 'kind' | 'type' | 'file' | 'path'>

/** The first that the build would accept */
export async function firstUsable({ pool, report }: Tools, candidates: Art[]): Promise<Art | undefined> {
  for (const art of candidates) {
    const usable = await orLeaveOut(report, art.file, () => pool.run(art.kind === 'video' ? 'tryVideo' : 'tryPicture', art.path).then(() => art))
    if (usable) return usable
  }
  return undefined
}

async function taggedPicture({ pool, scratch }: Tools, { takes }: Piece): Promise<Art | undefined> {
  const take = takes.find(({ tags }) => tags.hasPicture)
  if (!take) return undefined
  const path = await pool.run('extractPicture', take.path, join(scratch, take.hash))
  await pool.run('tryPicture', path)
  return { kind: 'image', type: extensionOf(path), file: path, path }
}

/** Copies in a piece's art for these sides, and gives the new files. */
export async function copyCardArt(tools: Tools, matcher: ArtMatcher, piece: Piece, slug: string, sides: Side[]): Promise<string[]> {
  const files: string[] = []
  for (const side of sides.filter(side => !tools.destination.filesOf(side, slug).length)) {
    let art = await firstUsable(tools, matcher.forPiece(piece, side))
    if (side === 'front') art ??= await orLeaveOut(tools.report, `${piece.takes[0].file} (the picture in its tags)`, () => taggedPicture(tools, piece))
    const file = art && await tools.destination.copy(art, side, slug)
    if (file) files.push(file)
  }
  return files
}
