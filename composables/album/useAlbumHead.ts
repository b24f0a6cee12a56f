import { useHead } from '#imports'
import { MANIFEST_FILE } from '../../core/index.ts'
import type { Site } from './useAlbum.ts'
import { useText } from './useText.ts'

/** The album's language, colours, fonts, icons and manifest, for every page. */
export function useAlbumHead({ album: { lang, uiLang, style, css, icons }, baseUrl }: Site): void {
  const faces = Object.entries(style.fonts).map(([family, file]) =>
    `@font-face{font-family:${family};src:url("${baseUrl}${file}");font-weight:1 1000;font-display:swap}`)
  const properties = Object.entries(style.properties).map(([name, value]) => `${name}:${value}`)
  useHead({
    htmlAttrs: { lang: uiLang ?? lang, dir: useText().direction },
    style: [{ key: 'theme', textContent: `${faces.join('')}@layer shuffledeck{html:root{${properties.join(';')}}}` }],
    meta: [{ name: 'theme-color', content: style.properties['--color-table']! }],
    link: [
      { rel: 'icon', type: 'image/png', href: baseUrl + icons[0]!.file },
      { rel: 'apple-touch-icon', href: baseUrl + icons[1]!.file },
      ...import.meta.env.SHUFFLEDECK_PREVIEW ? [] : [{ rel: 'manifest' as const, href: baseUrl + MANIFEST_FILE }],
      // After the style sheets that are added to the head as the page's parts load
      ...css ? [{ rel: 'stylesheet' as const, href: baseUrl + css, tagPosition: 'bodyClose' as const }] : [],
    ],
  })
}
