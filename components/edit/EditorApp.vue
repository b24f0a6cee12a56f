<script setup lang="ts">
import { NuxtPage } from '#components'
import { useHead, useNuxtApp, useRouter } from '#imports'
import { computed, provide, useTemplateRef, watch } from 'vue'
import { createSite, SITE, type Site } from '../../composables/album/useAlbum.ts'
import { BASE_URL, STOPPED } from '../../composables/edit/session/requests.ts'
import { provideBoxes } from '../../composables/edit/unsaved/useBoxes.ts'
import { provideUnsaved } from '../../composables/edit/unsaved/useUnsaved.ts'
import { provideEditor } from '../../composables/edit/session/useEditor.ts'
import { useFileDrop } from '../../composables/edit/files/useFileDrop.ts'
import { useFocusKeeper } from '../../composables/edit/input/useFocusKeeper.ts'
import { provideImport } from '../../composables/edit/files/useImport.ts'
import { useInputGuards } from '../../composables/edit/input/useInputGuards.ts'
import { provideJoinLoop } from '../../composables/edit/timing/useJoinLoop.ts'
import { useUndoKeys } from '../../composables/edit/session/useUndo.ts'
import { provideDeck } from '../../composables/player/provideDeck.ts'
import type { Album } from '../../core/index.ts'
import { themeCss } from '../../startup/theme.ts'
import EditorHeader from './EditorHeader.vue'
import EditorNotice from './EditorNotice.vue'
import ImportReport from './deck/ImportReport.vue'
import UnsavedList from './unsaved/UnsavedList.vue'
import './editor.css'

const editor = provideEditor()
const { isReady, isStopped, pressed, view, notice } = editor
const { sought } = provideBoxes(provideUnsaved(editor))
const report = useTemplateRef('report')
const { addFiles } = provideImport(editor, () => report.value?.$el)
const { stop } = provideJoinLoop(editor)
const isDropping = useFileDrop(window, addFiles)
useInputGuards()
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

watch(view, (now, before) => {
  if (!before || now.albumId === before.albumId) return
  const kept = `Whatever was not saved in “${before.album.title}” is kept until that is open again.`
  notice.value = { text: `Another album is now open at this address. ${kept}`, isError: true }
})

const router = useRouter()
router.beforeEach((to) => {
  // The page is to open at the box that is sought.
  if (sought.value) to.meta.scrollToTop = false
})
router.afterEach((to, from) => to.name === from.name || stop())
useNuxtApp().hook('page:finish', () => {
  if (document.activeElement === document.body && history.state.back) document.querySelector('h1')?.focus()
})
</script>

<template>
  <template v-if="isReady">
    <EditorHeader />
    <main
      :key="view.albumId"
      class="page"
    >
      <UnsavedList />
      <ImportReport
        v-if="view.lastImport"
        ref="report"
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
