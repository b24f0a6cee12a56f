import { readFile, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { create, type Font } from 'fontkit'
import { fault } from '../system/fault.ts'
import { InputError } from '../system/problems.ts'
import type { AlbumSource } from '../album/read/source.ts'
import { refuseOtherThanFont } from '../media/font-file.ts'

export interface TitleFont {
  /** As Pango takes it: a list of families, and its variations */
  families: string
  variations: string
  files: string[]
}

const require = createRequire(import.meta.url)
const fontverter: { convert: (font: Buffer, format: 'sfnt') => Promise<Buffer> } = require('fontverter')

const FRAUNCES = ['latin', 'latin-ext', 'vietnamese']
  .map(subset => `@fontsource-variable/fraunces/files/fraunces-${subset}-opsz-normal.woff2`)
/** The optical size of a title on a phone */
const AS_ON_THE_SITE = '@wght=500,opsz=26'

/** The typeface of titles. Web fonts are unpacked into a folder, since the text renderer reads none. */
export async function titleFontOf({ fonts, values }: AlbumSource, folder: string): Promise<TitleFont> {
  const own = fonts.displayFont?.path
  const names = values.theme.displayFont
  if (!own && names) return { families: names.replace(/['"]/g, ''), variations: '', files: [] }
  if (own) refuseOtherThanFont(own)
  const families = new Set<string>()
  const files: string[] = []
  const paths = own ? [own] : FRAUNCES.map(file => require.resolve(file))
  for (const [index, path] of paths.entries()) {
    const bytes = await fontverter.convert(await readFile(path), 'sfnt').catch(() => {
      throw new InputError(fault('damaged-file', {}, 'The font is damaged. Download it again.'))
    })
    const font = create(bytes) as Font
    families.add(font.getName('preferredFamily', 'en') ?? font.familyName ?? 'serif')
    const file = join(folder, `${index}.ttf`)
    await writeFile(file, bytes)
    files.push(file)
  }
  return { families: [...families, 'serif'].join(','), variations: own ? '' : AS_ON_THE_SITE, files }
}
