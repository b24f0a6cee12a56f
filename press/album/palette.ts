import { colord, extend, type Plugin } from 'colord'
import a11y from 'colord/plugins/a11y'
import mix from 'colord/plugins/mix'
import names from 'colord/plugins/names'
import { COLOUR_RULE, type Theme, type ThemeColour } from '../../core/album/theme.ts'
import type { Report, Source } from '../system/problems.ts'
import { fault, type Fault } from '../system/fault.ts'

extend([a11y, mix, names] as unknown as Plugin[])

export type Palette = Record<ThemeColour, string>

const DEFAULTS: Palette = {
  table: '#0b1617', lamp: '#2c5550', text: '#f3ead6', quiet: '#b3bfb4', accent: '#dfbb72',
  stock: '#f1e7cf', ink: '#1b2630',
}
const READ_ON: [ThemeColour, ThemeColour][] = [
  ['text', 'table'], ['quiet', 'table'], ['accent', 'table'], ['ink', 'stock'],
]
const AA_CONTRAST = 4.5

/** The colours that go with a table of the band's own, so that one key gives a readable page. */
function companionsOf(table: string, givenText?: string): Partial<Palette> {
  const isLight = colord(table).contrast('#000') > colord(table).contrast('#fff')
  const text = givenText ?? (isLight ? '#17130d' : DEFAULTS.text)
  return {
    text,
    lamp: colord(table).lighten(isLight ? 0.1 : 0.14).toHex(),
    quiet: colord(text).mix(table, 0.2).toHex(),
    accent: isLight ? '#6b4509' : DEFAULTS.accent,
  }
}

function wrongColour(key: ThemeColour, written: string): Fault {
  const message = `"${key}" in "theme" ${COLOUR_RULE}, but is ${JSON.stringify(written)}. It is ignored.`
  return fault('wrong-value', { path: ['theme', key], rule: COLOUR_RULE, isMissing: false }, message)
}

function lowContrast(front: ThemeColour, back: ThemeColour, contrast: number): Fault {
  const message = `In "theme", "${front}" is hard to read on "${back}": `
    + `their contrast is ${contrast.toFixed(1)}, under ${AA_CONTRAST}. Make one lighter or darker.`
  return fault('low-contrast', { front, back, contrast, least: AA_CONTRAST }, message)
}

/** Every colour as hex, which is safe to write into CSS and SVG. */
export function paletteOf(theme: Theme, sourceOf: (key: ThemeColour) => Source, report: Report): Palette {
  const given: Partial<Palette> = {}
  for (const key of Object.keys(DEFAULTS) as ThemeColour[]) {
    const written = theme[key]
    if (written === undefined) continue
    const colour = [written, `#${written}`].map(text => colord(text)).find(candidate => candidate.isValid())
    if (colour) given[key] = colour.alpha(1).toHex()
    else report.warn(sourceOf(key), wrongColour(key, written))
  }

  const companions = given.table ? companionsOf(given.table, given.text) : {}
  const palette = { ...DEFAULTS, ...companions, ...given }
  for (const [front, back] of READ_ON) {
    const contrast = colord(palette[front]).contrast(palette[back])
    if (contrast < AA_CONTRAST) report.warn(sourceOf(given[front] ? front : back), lowContrast(front, back, contrast))
  }
  return palette
}
