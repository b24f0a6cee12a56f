<script setup lang="ts">
import type { Component } from 'vue'
import type { Field } from '../../../core/edit/index.ts'
import CardsField from './CardsField.vue'
import ChoiceField from './ChoiceField.vue'
import ColourField from './ColourField.vue'
import FileField from './FileField.vue'
import LinesField from './LinesField.vue'
import ListField from './ListField.vue'
import type { FieldProps } from './props.ts'
import SwitchField from './SwitchField.vue'
import TextField from './TextField.vue'

const CONTROLS: Partial<Record<Field['control'], Component>> = {
  cards: CardsField,
  cardSet: CardsField,
  choice: ChoiceField,
  colour: ColourField,
  file: FileField,
  lines: LinesField,
  switch: SwitchField,
}

const props = defineProps<FieldProps>()
</script>

<template>
  <template v-if="field.control === 'group'">
    <FormField
      v-for="inner in field.fields"
      :key="inner.key"
      :store
      :field="inner"
      :path="[...path, inner.key]"
    />
  </template>
  <ListField
    v-else-if="field.control === 'list'"
    v-slot="item"
    v-bind="props"
  >
    <FormField
      v-for="inner in field.fields"
      :key="inner.key"
      :store="item.store"
      :field="inner"
      :path="[...item.path, inner.key]"
    />
  </ListField>
  <component
    :is="CONTROLS[field.control] ?? TextField"
    v-else
    v-bind="props"
  />
</template>
