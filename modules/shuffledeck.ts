import { join } from 'node:path'
import { addPrerenderRoutes, addServerHandler, defineNuxtModule } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import type { Album } from '../core/album/pressed.ts'
import { cardRoute, GALLERY_ROUTE } from '../core/routes.ts'
import { pressAlbum, workDirOf } from '../press/album.ts'
import { hashValue } from '../press/hash.ts'
import { MEDIA_FOLDER } from '../press/media.ts'

export interface ModuleOptions {
  /** An album that the caller has pressed, and whose media it will publish. Without it, the project's root is pressed. */
  album?: Album
}

async function pressRoot(nuxt: Nuxt): Promise<Album> {
  const { album, media } = await pressAlbum(nuxt.options.rootDir)
  const publicDir = join(workDirOf(nuxt.options.rootDir), 'public')
  await media.copyTo(publicDir)
  nuxt.hook('nitro:config', (config) => {
    (config.publicAssets ??= []).push({ dir: join(publicDir, MEDIA_FOLDER), baseURL: MEDIA_FOLDER, fallthrough: true })
  })
  return album
}

export default defineNuxtModule<ModuleOptions>({
  meta: { name: 'shuffledeck', configKey: 'shuffledeck' },
  async setup(options, nuxt) {
    if (nuxt.options._prepare) return
    const album = options.album ?? await pressRoot(nuxt)
    // content.config.ts fills its collections from here.
    nuxt.options.shuffledeck = { album }

    const albumFile = `${MEDIA_FOLDER}/album.${hashValue(album).slice(0, 10)}.json`
    nuxt.options.runtimeConfig.public.albumFile = albumFile
    addServerHandler({ route: `/${albumFile}`, handler: join(nuxt.options.rootDir, 'server/album.ts') })
    addPrerenderRoutes([`/${albumFile}`, '/', GALLERY_ROUTE, ...album.cards.map(cardRoute)])
  },
})
