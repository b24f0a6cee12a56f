import { copyFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { colord } from 'colord'
import type { Style } from '../../../../core/album/pressed.ts'
import { THEME_FONTS, type ThemeFont } from '../../../../core/album/theme.ts'
import { hashFile, hashValue } from '../../../system/hash.ts'
import type { AlbumSource } from '../../../album/read/source.ts'
import type { AlbumPath } from '../../../album/read/folder.ts'
import type { Tools } from '../tools.ts'
import { refuseOtherThanFont } from '../../../media/font-file.ts'
import type { Palette } from '../../../album/palette.ts'

const PROPERTIES: Record<ThemeFont, string> = { displayFont: '--font-display', textFont: '--font-text' }
const GENERIC_FAMILY = /^(?:(?:ui-|sans-)?serif|(?:ui-)?monospace|cursive|fantasy|system-ui|ui-sans-serif|ui-rounded)$/i

function pressFont({ cache, media, report }: Tools, { file, path }: AlbumPath): Promise<string | undefined> {
  return report.attempt({ file }, async () => {
    refuseOtherThanFont(path)
    const name = `font${extname(file).toLowerCase()}`
    const key = hashValue([name, await hashFile(path)])
    const entry = await cache.fetch(key, folder => copyFile(path, join(folder, name)))
    return media.addFile('font', entry, name)
  })
}

/** Quoted afresh, so that a stray quote cannot spill into the rest of the style sheet. */
function familyList(names: string): string {
  return names.split(',').map(name => name.replace(/['"]/g, '').trim()).filter(Boolean)
    .map(name => GENERIC_FAMILY.test(name) ? name : `"${name}"`).join(',')
}

export async function pressStyle(tools: Tools, { values, fonts }: AlbumSource, palette: Palette): Promise<Style> {
  const style: Style = {
    properties: Object.fromEntries(Object.entries(palette).map(([key, colour]) => [`--color-${key}`, colour])),
    fonts: {},
  }
  const isLight = colord(palette.table).isLight()
  Object.assign(style.properties, { 'color-scheme': isLight ? 'light' : 'dark', '--nap': isLight ? '0.2' : '1' })
  for (const key of THEME_FONTS) {
    const file = fonts[key] && await pressFont(tools, fonts[key])
    if (file) style.fonts[key] = file
    const family = file ? `${key},serif` : values.theme[key] && familyList(values.theme[key])
    if (family) style.properties[PROPERTIES[key]] = family
  }
  return style
}
