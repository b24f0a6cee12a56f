<script setup lang="ts">
import { Undo2 } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { useHandDeal } from '../../composables/order/useHandDeal.ts'
import { isImeKey } from '../../composables/view/ime.ts'
import { useView } from '../../composables/view/useView.ts'
import StillCard from '../card/StillCard.vue'
import IconButton from '../player/IconButton.vue'
import DialogSheet from './DialogSheet.vue'

/** In a larger deck, typing finds the others. */
const MOST_SHOWN = 120

const { t, number } = useText()
const { showDialog } = useView()
const { query, matches, dealt, status, toggle, dealTyped, undo, play } = useHandDeal()

function playAndClose(): void {
  play()
  showDialog()
}
</script>

<template>
  <DialogSheet
    class="deal"
    :title="t('dealByHand')"
  >
    <p class="aside intro">
      {{ t('dealHelp') }}
    </p>
    <input
      v-model="query"
      class="field"
      dir="auto"
      type="text"
      :aria-label="t('findCard')"
      :placeholder="t('findCard')"
      autocomplete="off"
      enterkeyhint="next"
      @keydown.enter="isImeKey($event) || dealTyped()"
    >
    <div class="choices">
      <button
        v-for="card in matches.slice(0, MOST_SHOWN)"
        :key="card.slug"
        type="button"
        :aria-pressed="dealt.includes(card)"
        @click="toggle(card)"
      >
        <StillCard
          class="tile"
          :card
          sizes="80px"
          lazy
          aria-hidden="true"
        />
        <bdi>{{ card.title }}</bdi>
        <span
          v-if="dealt.includes(card)"
          class="number"
        >{{ number(dealt.indexOf(card) + 1) }}</span>
      </button>
      <p
        v-if="!matches.length || matches.length > MOST_SHOWN"
        class="aside"
      >
        {{ matches.length ? t('findOthers', { count: matches.length - MOST_SHOWN }) : t('noSuchTitle') }}
      </p>
    </div>
    <div class="actions">
      <p
        class="progress aside"
        role="status"
      >
        {{ status }}
      </p>
      <IconButton
        :label="t('undo')"
        :icon="Undo2"
        :disabled="!dealt.length"
        @click="undo"
      />
      <button
        class="pill"
        type="button"
        :disabled="!dealt.length"
        @click="playAndClose"
      >
        {{ t('playOrder') }}
      </button>
    </div>
  </DialogSheet>
</template>

<style scoped>
.deal {
  --width: 860px;
  --around: 290px;
}

@media (height < 500px) {
  .deal {
    --around: 232px;
  }

  .intro {
    display: none;
  }
}

::placeholder {
  color: var(--color-quiet);
}

.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(clamp(68px, 11vh, 84px), 1fr));
  gap: 16px 12px;
  align-content: start;
  align-items: start;
  height: clamp(140px, 100dvh - var(--around), 560px);
  margin-inline: -6px;
  padding: 6px;
  overflow: hidden auto;
  scrollbar-width: thin;
}

@media (width < 480px) {
  .choices {
    grid-template-columns: repeat(4, 1fr);
  }
}

.choices p {
  grid-column: 1 / -1;
}

.choices button {
  position: relative;
  border-radius: 6px;
  font-size: 0.75rem;
  line-height: 1.2;
  overflow-wrap: anywhere;
  cursor: pointer;
}

.tile {
  margin-bottom: 6px;
  transition: opacity 0.2s;
}

[aria-pressed='true'] .tile {
  opacity: 0.28;
}

.number {
  position: absolute;
  inset: 38px 0 auto;
  display: grid;
  place-items: center;
  width: 36px;
  height: 36px;
  margin-inline: auto;
  border-radius: 50%;
  background: var(--color-accent);
  color: var(--color-table);
  font-size: 0.95rem;
  font-weight: 600;
}

.progress {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

/* A row of its own, with room for two lines, so that the buttons stay where they are */
@media (width < 600px) {
  .deal {
    --around: 350px;
  }

  .progress {
    flex-basis: 100%;
    min-height: 2.8em;
    align-content: center;
  }

  .actions .pill {
    margin-inline-start: auto;
  }
}
</style>
