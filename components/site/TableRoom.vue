<script setup lang="ts">
import { whenever } from '@vueuse/core'
import { computed } from 'vue'
import { useLyricsOffer } from '../../composables/lyrics/useLyricsOffer.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useLazy } from '../../composables/view/useLazy.ts'
import { useView } from '../../composables/view/useView.ts'
import type { NamedOrder } from '../../core/index.ts'
import DeckTable from '../deck/DeckTable.vue'
import MoreDialog from '../dialog/MoreDialog.vue'
import OrderLinks from '../gallery/OrderLinks.vue'
import LyricsButton from '../lyrics/LyricsButton.vue'
import NowPlaying from '../player/NowPlaying.vue'
import PlayerNotice from '../player/PlayerNotice.vue'
import PlayerTools from '../player/PlayerTools.vue'
import SeekBar from '../player/SeekBar.vue'
import ShuffleBar from '../player/ShuffleBar.vue'
import TableControls from '../player/TableControls.vue'
import JoinsInTurn from './JoinsInTurn.ts'
import KeysLink from './KeysLink.vue'
import LicensesLink from './LicensesLink.vue'
import SiteMasthead from './SiteMasthead.vue'

/** Given on an order's own page */
defineProps<{ order?: NamedOrder }>()

const { panel, dialog, showPanel } = useView()
const { state, isPlaying } = useDeck()
const { isInReach } = useLyricsOffer()
const isFanned = computed(() => panel.value === 'spread' || panel.value === 'discards')

function putPanelAway(): () => void {
  const name = panel.value
  showPanel()
  return () => showPanel(name)
}

const loaders = [() => import('../queue/QueuePanel.vue'), () => import('../spread/SpreadPanel.vue')]
const [QueuePanel, SpreadPanel] = loaders.map(load => useLazy(load, putPanelAway))
const LyricsPanel = useLazy(() => import('../lyrics/LyricsPanel.vue'), putPanelAway)
// Once the music is under way, so that they still open in an outage. Each in a task of its own.
whenever(() => isPlaying.value && state.value?.isBuffered, () => {
  for (const load of loaders) setTimeout(() => void load().catch(() => {}))
}, { once: true })
</script>

<template>
  <main
    class="room"
    :class="{ queued: panel === 'queue', fanned: isFanned, sung: panel === 'lyrics' }"
  >
    <JoinsInTurn>
      <SiteMasthead
        class="at-masthead"
        :order
      />
    </JoinsInTurn>
    <DeckTable
      class="at-table"
      :class="{ 'offers-lyrics': isInReach }"
      :is-under-spread="isFanned"
    >
      <LyricsButton v-if="!isFanned" />
    </DeckTable>
    <SpreadPanel
      v-if="isFanned"
      :key="panel"
      class="at-table"
      :of-discards="panel === 'discards'"
    />
    <LyricsPanel
      v-if="panel === 'lyrics'"
      class="at-lyrics"
    />
    <div class="console">
      <JoinsInTurn is-last>
        <div class="news">
          <PlayerNotice />
          <NowPlaying
            class="caption detail"
            :order
          />
        </div>
        <SeekBar class="detail" />
        <TableControls />
      </JoinsInTurn>
      <JoinsInTurn>
        <ShuffleBar class="wide-only" />
      </JoinsInTurn>
      <JoinsInTurn>
        <PlayerTools class="tools wide-only" />
      </JoinsInTurn>
    </div>
    <QueuePanel
      v-if="panel === 'queue'"
      class="at-queue"
    />
    <JoinsInTurn>
      <div class="foot wide-only">
        <OrderLinks class="orders" />
        <KeysLink />
        <LicensesLink />
      </div>
    </JoinsInTurn>
    <MoreDialog v-if="dialog === 'more'" />
  </main>
</template>

<style scoped>
/* Inherited, a change of it would restyle the whole page. */
@property --console {
  syntax: '*';
  inherits: false;
}

.room {
  --title-size: clamp(1.4rem, 4vh, 2.4rem);
  --primary-size: clamp(48px, 8vh, 60px);
  --gutter: clamp(10px, 50vw - 181px, 24px);

  position: absolute;
  inset: var(--preview-height, 0) 0 0;
  display: grid;
  grid-template: 'masthead' auto 'table' minmax(0, 1fr) 'console' auto / minmax(0, 1fr);
  padding: max(2vh - 9px, env(safe-area-inset-top)) 0 max(6px, 4vh - 16px, env(safe-area-inset-bottom));
  overflow: clip;
}

.at-masthead {
  grid-area: masthead;
  padding-inline: calc(var(--gutter) + 2px);
}

.at-table {
  grid-area: table;
}

.at-queue {
  grid-area: queue;
}

/* With no room beside it, over the table, so that the card keeps its size */
.room .at-lyrics {
  z-index: 410;
  grid-area: table;
  justify-self: center;
  width: min(100% - 2 * var(--gutter), 560px);
  margin-block: 2px;
}

@media (width < 1024px), (aspect-ratio <= 1.15) {
  .sung .at-table :deep(button) {
    visibility: hidden;
  }
}

/*
 * A phone has eight buttons. This one would only show the same words, on the card's back.
 * By a class, since :has() here has the table restyled and painted on every tick of the clock.
 */
@media (width < 1024px) {
  .offers-lyrics :deep(.turn:not(:focus)) {
    display: none;
  }
}

/* Above the card's shadow, and below a card in the hand */
.console {
  position: relative;
  z-index: 260;
  display: grid;
  grid-area: console;
  grid-template-columns: minmax(0, 1fr);
  place-self: center;
  row-gap: clamp(0px, 2vh - 14px, 16px);
  width: min(100%, 560px);
  padding-inline: var(--gutter);
}

.caption {
  text-align: center;
}

.news {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-items: end;
}

/* Before the first turn a notice takes the prompt's room, so that the card and the controls stay where they are. */
.news:has(.notice):has(.waiting) {
  --notice-gap: 0;

  & > * {
    grid-area: 1 / 1;
  }

  & .waiting {
    visibility: hidden;
  }
}

/* So many notices take the caption's room, and not the card's. The card has the title too. */
@media (height < 720px) and (width < 1024px) {
  .full + .caption {
    display: none;
  }
}

/* Lines the icons up with the text, since a button is wider than its icon. */
.tools {
  margin-inline: -12px;
}

/* One line. The gallery lists all of the orders. */
.foot {
  position: absolute;
  inset: auto 3vw 0;
  display: flex;
  gap: 24px;
  justify-content: end;
  height: 44px;
}

.foot .orders {
  flex: 1;
  overflow: hidden;
}

/* Upright: the queue is a sheet below the table. */
@media (aspect-ratio <= 1.15) {
  .queued {
    grid-template: 'masthead' auto 'table' minmax(0, 1fr) 'console' auto 'queue' 46% / minmax(0, 1fr);
    padding-bottom: 0;
  }

  .at-queue {
    margin: 10px -1px -1px;
    border-radius: 18px 18px 0 0;
  }

  .queued .foot {
    display: none;
  }
}

@media (aspect-ratio <= 1.15) and (width < 1024px) {
  .fanned .detail {
    display: none;
  }
}

@media (aspect-ratio > 1.15) {
  .room {
    --title-size: clamp(1.7rem, min(3.3vw, 7vh), 3.4rem);
    --console: clamp(376px, 32vw, 540px);
    --album-size: 1rem;
    --gutter: 8px;

    grid-template: 'table masthead' auto 'table console' minmax(0, 1fr) / minmax(0, 1fr) var(--console);
    padding: 2vh max(1vw, env(safe-area-inset-right)) 2vh max(1vw, env(safe-area-inset-left));
  }

  .console {
    row-gap: 6px;
  }

  .caption {
    text-align: start;
  }
}

/* Sideways, with no room for a third column: the queue takes the place of the details. */
@media (aspect-ratio > 1.15) and (width < 1024px) {
  .queued {
    grid-template: 'table queue' minmax(0, 1fr) 'table console' auto / minmax(0, 1fr) var(--console);
    row-gap: 8px;
  }

  .queued .at-masthead {
    position: absolute;
    clip-path: inset(50%);
  }

  .queued .at-masthead :deep(:is(a, button)) {
    display: none;
  }
}

@media (width < 1024px) {
  .queued .detail {
    display: none;
  }
}

/* With no room for all of it, a notice takes the place of the details. */
@media (height < 360px) {
  .console:has(.notice) .detail {
    display: none;
  }
}

@media (aspect-ratio > 1.15) and (height < 500px) {
  .console:has(.standing) .detail {
    display: none;
  }
}

@media (aspect-ratio > 1.15) and (width >= 1024px) {
  .room {
    --album-size: clamp(1.1rem, 1.7vw, 1.4rem);
    --primary-size: 64px;
    --intro-size: clamp(0.92rem, 1.15vw, 1.1rem);
    --console: clamp(400px, 31vw, 540px);

    grid-template: 'masthead masthead' auto 'table console' minmax(0, 1fr) / minmax(0, 1fr) var(--console);
    column-gap: 1.5vw;
    padding-block: 2.6vh max(5vh, 44px);
    padding-inline: 2.4vw 3vw;
  }

  .queued,
  .sung {
    --console: clamp(376px, 27vw, 460px);

    grid-template:
      'masthead masthead masthead' auto
      'table console queue' minmax(0, 1fr)
      / minmax(0, 1fr) var(--console) clamp(290px, 24vw, 420px);
  }

  :is(.queued, .sung) .caption {
    --title-size: clamp(1.7rem, 2.6vw, 3rem);
    --intro-size: 0.92rem;
  }

  .at-queue {
    margin-top: 1.5vh;
  }

  .room .at-lyrics {
    z-index: auto;
    grid-area: queue;
    width: 100%;
    margin-block: 1.5vh 0;
  }

  .console {
    row-gap: 1.8vh;
  }
}
</style>
