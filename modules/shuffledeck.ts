import { join } from 'node:path'
import { defineNuxtModule } from '@nuxt/kit'
import type { Album } from '../core/album/pressed.ts'
import { pressAlbum, workDirOf } from '../press/album.ts'
import { MEDIA_FOLDER } from '../press/media.ts'

export interface ModuleOptions {
  /** An album that the caller has pressed, and whose media it will publish. Without it, the project's root is pressed. */
  album?: Album
}

export default defineNuxtModule<ModuleOptions>({
  meta: { name: 'shuffledeck', configKey: 'shuffledeck' },
  async setup(options, nuxt) {
    if (options.album || nuxt.options._prepare) return
    const { album, media } = await pressAlbum(nuxt.options.rootDir)
    const publicDir = join(workDirOf(nuxt.options.rootDir), 'public')
    await media.copyTo(publicDir)
    nuxt.options.shuffledeck = { album }
    nuxt.hook('nitro:config', (config) => {
      (config.publicAssets ??= []).push({ dir: join(publicDir, MEDIA_FOLDER), baseURL: MEDIA_FOLDER })
    })
  },
})
