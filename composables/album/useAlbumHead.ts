import { useHead } from '#imports'
import { MANIFEST_FILE } from '../../core/index.ts'
import { themeCss } from '../../startup/theme.ts'
import type { Site } from './useAlbum.ts'
import { useText } from './useText.ts'

/** The album's language, colours, fonts, icons and manifest, for every page. */
export function useAlbumHead({ album, baseUrl }: Site): void {
  const { direction } = useText()
  useHead(() => {
    const { lang, uiLang, style, css, icons } = album.value
    return {
      htmlAttrs: { lang: uiLang ?? lang, dir: direction },
      style: [{ key: 'theme', textContent: themeCss(album.value, baseUrl) }],
      meta: [{ name: 'theme-color', content: style.properties['--color-table']! }],
      link: [
        { rel: 'icon', type: 'image/png', href: baseUrl + icons[0]!.file },
        { rel: 'apple-touch-icon', href: baseUrl + icons[1]!.file },
        ...import.meta.env.SHUFFLEDECK_PREVIEW ? [] : [{ rel: 'manifest' as const, href: baseUrl + MANIFEST_FILE }],
        // After the style sheets that are added to the head as the page's parts load
        ...css ? [{ rel: 'stylesheet' as const, href: baseUrl + css, tagPosition: 'bodyClose' as const }] : [],
      ],
    }
  })
}
