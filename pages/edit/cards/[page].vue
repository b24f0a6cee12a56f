<script setup lang="ts">
import { NuxtLink } from '#components'
import { definePageMeta, useHead } from '#imports'
import CardEditor from '../../../components/edit/card/CardEditor.vue'
import { useEditedCard } from '../../../composables/edit/card/useEditedCard.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { EDIT_ROUTE } from '../../../core/index.ts'

// One page for all cards, so that a rename keeps the focus and the scroll.
definePageMeta({ key: 'edit-card', scrollToTop: (to, from) => to.name !== from.name })

const { view } = useEditor()
const { card, visit } = useEditedCard()
useHead(() => ({ title: `${card.value?.title ?? 'No such card'} · ${view.value.album.title}` }))
</script>

<template>
  <div class="stack">
    <CardEditor
      v-if="card"
      :key="visit"
      :card
    />
    <template v-else>
      <h1 tabindex="-1">
        There is no such card
      </h1>
      <p>
        <NuxtLink
          class="pill"
          :to="EDIT_ROUTE"
        >Go to the deck</NuxtLink>
      </p>
    </template>
  </div>
</template>
