<script setup lang="ts">
import { NuxtPage } from '#components'
import { useHead, useNuxtApp, useRouter } from '#imports'
import { computed, provide } from 'vue'
import { createSite, SITE, type Site } from '../../composables/album/useAlbum.ts'
import { BASE_URL, STOPPED } from '../../composables/edit/server.ts'
import { provideEditor } from '../../composables/edit/useEditor.ts'
import { useFileDrop } from '../../composables/edit/useFileDrop.ts'
import { useFocusKeeper } from '../../composables/edit/useFocusKeeper.ts'
import { provideImport } from '../../composables/edit/useImport.ts'
import { provideJoinLoop } from '../../composables/edit/useJoinLoop.ts'
import { useUndoKeys } from '../../composables/edit/useUndo.ts'
import { provideDeck } from '../../composables/player/provideDeck.ts'
import type { Album } from '../../core/index.ts'
import { themeCss } from '../../startup/theme.ts'
import EditorHeader from './EditorHeader.vue'
import EditorNotice from './EditorNotice.vue'
import ImportReport from './deck/ImportReport.vue'
import './editor.css'

const editor = provideEditor()
const { isReady, isStopped, pressed, view } = editor
const { addFiles } = provideImport(editor)
const { stop } = provideJoinLoop(editor)
const isDropping = useFileDrop(window, addFiles)
useUndoKeys(editor)
useFocusKeeper()

// Cards are drawn by the site's own components, which ask for these. Their deck never plays.
const album = computed(() => pressed.value ?? { lang: 'en' } as Album)
const site: Site = { ...createSite(album.value, BASE_URL), album }
provide(SITE, site)
provideDeck(site)

useHead(() => ({
  htmlAttrs: { lang: 'en' },
  style: [{ key: 'theme', textContent: pressed.value ? themeCss(pressed.value, BASE_URL, '.themed') : '' }],
  link: [{ rel: 'icon', href: pressed.value ? BASE_URL + pressed.value.icons[0]!.file : 'data:,' }],
}))

useRouter().afterEach((to, from) => to.name === from.name || stop())
useNuxtApp().hook('page:finish', () => {
  if (document.activeElement === document.body && history.state.back) document.querySelector('h1')?.focus()
})
</script>

<template>
  <template v-if="isReady">
    <EditorHeader />
    <main class="page">
      <ImportReport
        v-if="view.lastImport"
        :report="view.lastImport"
      />
      <NuxtPage />
    </main>
    <EditorNotice />
  </template>
  <p
    v-if="isStopped"
    class="stopped"
    role="alert"
  >
    {{ STOPPED }}
  </p>
  <p
    v-if="isDropping"
    class="dropping"
  >
    <span class="pill">Drop to add to the album</span>
  </p>
</template>

<style scoped>
.stopped {
  position: fixed;
  z-index: 30;
  inset: auto 0 0;
  padding: 16px var(--gutter);
  background: #7a1f1a;
  color: #fff;
  text-align: center;
}

.dropping {
  position: fixed;
  z-index: 20;
  inset: 8px;
  display: grid;
  place-items: end center;
  padding: 32px;
  border: 2px dashed var(--color-accent);
  border-radius: 18px;
  pointer-events: none;
}
</style>
