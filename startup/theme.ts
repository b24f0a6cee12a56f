import type { Album } from '../core/index.ts'

/** The album's colours and typefaces, for a page's head */
export function themeCss({ style }: Album, baseUrl: string, selector: string = 'html:root'): string {
  const faces = Object.entries(style.fonts).map(([family, file]) =>
    `@font-face{font-family:${family};src:url("${baseUrl}${file}");font-weight:1 1000;font-display:swap}`)
  const properties = Object.entries(style.properties).map(([name, value]) => `${name}:${value}`)
  return `${faces.join('')}@layer shuffledeck{${selector}{${properties.join(';')}}}`
}
