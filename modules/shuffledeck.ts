import { hash } from 'node:crypto'
import { join } from 'node:path'
import { addPrerenderRoutes, addServerHandler, defineNuxtModule } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import type { Album } from '../core/album/pressed.ts'
import { PREVIEW_PATHS } from '../core/preview.ts'
import { cardRoute, EMBED_ROUTE, GALLERY_ROUTE } from '../core/routes.ts'

export interface ModuleOptions {
  /** An album that the caller has pressed, and whose media it will publish. Without it, the project's root is pressed. */
  album?: Album
  /** The page learns it as `runtimeConfig.app.buildId`. */
  releaseId?: string
  /** Builds one page for any album, which the live preview's server then supplies. */
  isPreview?: boolean
}

/** For `nuxt dev` in a checkout, which is how the page itself is worked on. */
async function pressRoot(nuxt: Nuxt): Promise<Album> {
  const { openWorkDir, pressAlbum } = await import('../press/album.ts')
  const { album, media } = await pressAlbum(nuxt.options.rootDir)
  const dir = join(await openWorkDir(nuxt.options.rootDir), 'public')
  await media.copyTo(dir)
  nuxt.hook('nitro:config', config => void (config.publicAssets ??= []).push({ dir }))
  return album
}

export default defineNuxtModule<ModuleOptions>({
  meta: { name: 'shuffledeck', configKey: 'shuffledeck' },
  async setup({ album: given, releaseId, isPreview = false }, nuxt) {
    const { options } = nuxt
    options.vite.define = { ...options.vite.define, 'import.meta.env.SHUFFLEDECK_PREVIEW': isPreview }
    if (isPreview) options.runtimeConfig.public.albumFile = PREVIEW_PATHS.album
    if (isPreview || options._prepare) return

    if (releaseId) options.runtimeConfig.app.buildId = releaseId
    const album = given ?? await pressRoot(nuxt)
    // content.config.ts fills its collections from here.
    options.shuffledeck = { album }
    const albumFile = `media/album.${hash('sha256', JSON.stringify(album)).slice(0, 10)}.json`
    options.runtimeConfig.public.albumFile = albumFile
    addServerHandler({ route: `/${albumFile}`, handler: join(options.rootDir, 'server/album.ts') })
    addPrerenderRoutes([`/${albumFile}`, '/', EMBED_ROUTE, GALLERY_ROUTE, ...album.cards.map(cardRoute)])
  },
})
