<script setup lang="ts">
import { type Notice, useNotice } from '../../composables/view/useNotice.ts'
import NoticeBox from './NoticeBox.vue'

defineProps<{ notices: readonly Notice[] }>()

const { withdraw } = useNotice()
</script>

<template>
  <NoticeBox
    v-for="notice in notices"
    :key="notice.kind"
    :notice
    :can-dismiss="!notice.isFixed"
    :role="notice.kind === 'soundBlocked' ? 'alert' : undefined"
    @close="notice.isFixed || withdraw(notice.kind)"
  />
</template>
