<script setup lang="ts">
import { createError, useRoute } from '#imports'
import { computed, shallowRef, watch } from 'vue'
import PageSheet from '../../components/page/PageSheet.vue'
import ReadingPage from '../../components/site/ReadingPage.vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { usePageHead } from '../../composables/album/usePageHead.ts'
import { fetchPage, type PageEntry, type PageNode, pageRoute } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'

const { album, baseUrl, session } = useAlbum()
const name = String(useRoute().params.page)
const found = computed(() => album.value.pages?.find(({ page }) => page === name))
if (!found.value) throw createError({ status: 404, fatal: true })
/** It stays on show if a new release takes it away. */
const page = computed<PageEntry>(last => found.value ?? last!)
const nodes = shallowRef<PageNode[]>()

async function load(file: string): Promise<void> {
  // A file that is missing may be an earlier release's.
  const lookAgain = (): undefined => void session?.lookForRelease()
  const url = baseUrl + file
  const loaded = import.meta.server ? await $fetch<PageNode[]>(url) : await fetchPage(url).catch(lookAgain)
  if (file === page.value.file) nodes.value = loaded
}

usePageHead(({ title }) => ({
  title: joinIsolated(page.value.title, title),
  route: pageRoute(page.value),
  subject: { title: page.value.title, notes: page.value.summary },
  type: 'article',
}))
watch(() => page.value.file, load)
await load(page.value.file)
</script>

<template>
  <ReadingPage leads-to-gallery>
    <PageSheet
      :title="page.title"
      :held-until="page.heldUntil"
      :nodes
      @retry="load(page.file)"
    />
  </ReadingPage>
</template>
