<script setup lang="ts">
import { NuxtLink } from '#components'
import { useRouter } from '#imports'
import { ChevronLeft, ChevronRight, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { type FormStore, useFileStore } from '../../../composables/edit/form/formStore.ts'
import { editRoute, useEditor } from '../../../composables/edit/session/useEditor.ts'
import type { CardView, Field } from '../../../core/edit/index.ts'
import { EDIT_ROUTE } from '../../../core/index.ts'
import BrokenFile from '../BrokenFile.vue'
import FormSection from '../form/FormSection.vue'
import { formSections } from '../form/sections.ts'
import ProblemList from '../problems/ProblemList.vue'
import ArtPanel from '../art/ArtPanel.vue'
import TapAlong from '../lyrics/TapAlong.vue'
import TimingPanel from '../timing/TimingPanel.vue'

/** These sections of the form stand in panels of their own. */
const TIMING = 'Timing'
const FACE = 'Face'
const WORDS = 'Words'

const { card } = defineProps<{ card: CardView }>()

const { view, forms, cards, removeCards } = useEditor()
const router = useRouter()
const sections = computed(() => formSections(forms.value.card, [WORDS, 'In the deck']))
const fieldsIn = (section: string): Field[] => sections.value.find(({ name }) => name === section)?.fields ?? []
const plainSections = computed(() => sections.value.filter(({ name }) => name !== TIMING && name !== FACE))
const problems = computed(() => view.value.problems.filter(problem => problem.card === card.file))
const place = computed(() => cards.value.findIndex(({ file }) => file === card.file))
const neighbour = (step: number): CardView => cards.value.at((place.value + step) % cards.value.length)!

const store: FormStore = {
  ...useFileStore(() => card),
  fallbackAt: ([key]) => ({
    slug: card.slug,
    audio: card.audio?.file,
    front: card.front?.file,
    back: card.back?.file,
    lyrics: card.lyrics?.file,
    caption: view.value.album.values?.caption,
  })[key!],
}

async function remove(): Promise<void> {
  if (await removeCards([card])) await router.replace(EDIT_ROUTE)
}
</script>

<template>
  <div class="heading">
    <h1 tabindex="-1">
      <bdi>{{ card.title }}</bdi>
    </h1>
    <nav
      v-if="cards.length > 1"
      class="aside"
      aria-label="Cards"
    >
      <NuxtLink
        :to="editRoute(neighbour(-1))"
        aria-label="Previous card"
      ><ChevronLeft :size="20" /></NuxtLink>
      {{ place + 1 }} of {{ cards.length }}
      <NuxtLink
        :to="editRoute(neighbour(1))"
        aria-label="Next card"
      ><ChevronRight :size="20" /></NuxtLink>
    </nav>
  </div>
  <BrokenFile
    v-if="!card.values"
    :file="card.file"
  />
  <template v-else>
    <TimingPanel
      :card
      :store
      :fields="fieldsIn(TIMING)"
    />
    <section
      v-if="problems.length"
      class="panel"
    >
      <h2 class="unseen">
        To do
      </h2>
      <ProblemList :problems />
    </section>
    <div class="columns">
      <div class="forms">
        <template
          v-for="section in plainSections"
          :key="section.name"
        >
          <FormSection
            v-bind="section"
            :store
          />
          <TapAlong
            v-if="section.name === WORDS"
            :card
          />
        </template>
      </div>
      <ArtPanel
        :card
        :store
        :fields="fieldsIn(FACE)"
      />
    </div>
  </template>
  <div>
    <button
      class="pill quiet"
      @click="remove"
    >
      <Trash2
        :size="17"
        aria-hidden="true"
      /> Remove this card
    </button>
  </div>
</template>

<style scoped>
.heading {
  display: flex;
  gap: 16px;
  align-items: center;
  justify-content: space-between;
  margin-bottom: -4px;
}

nav {
  display: flex;
  flex: none;
  gap: 4px;
  align-items: center;
  margin-inline-end: -10px;
}

a {
  display: grid;
  place-items: center;
  width: 44px;
  height: 44px;
  border-radius: 50%;
}

a:hover {
  background: var(--color-hover);
}

.columns,
.forms {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 22px;
  align-items: start;
}

@media (width >= 900px) {
  .columns {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
}
</style>
