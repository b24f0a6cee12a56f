import { writeFile } from 'node:fs/promises'
import sharp from 'sharp'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { readTaggedPicture } from './tags.ts'

const EXTENSIONS: Record<string, string> = { jpeg: 'jpg', heif: 'avif' }

/** Saves the picture in a master's tags as `stem`, with the extension that suits it, and gives that path. */
export async function extractPicture(master: string, stem: string): Promise<string> {
  const bytes = readTaggedPicture(master)
  const metadata = bytes && await sharp(bytes).metadata().catch(() => undefined)
  if (!bytes || !metadata) throw new InputError(fault('damaged-file', {}, 'The picture in its tags is damaged.'))
  const path = `${stem}.${EXTENSIONS[metadata.format] ?? metadata.format}`
  await writeFile(path, bytes)
  return path
}
