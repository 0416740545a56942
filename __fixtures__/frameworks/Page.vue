<script lang="ts">
export default { methods: { say() { return this.$t('options'); } } };
</script>
<template>
  <!-- {{ t('decoy.comment') }} -->
  <Input :label="a > b ? $t('bound') : `${t('literal')}`" title="t('decoy.attribute')" @click="n++; say(t('handler'))" />
  <p v-if="a<b">{{ a<b && t('less') }} t('decoy.text') &amp; {{ t('second') }}</p>
  <template v-for="({ id }, index) in rows(t('list'))" :key="id">
    <List #item="{ row = {} }" v-bind:[name]="{ a: { b: t('object') } }">{{ t('slot') }}</List>
  </template>
  <pre v-pre>{{ t('decoy.pre') }}</pre>
  <textarea v-text="t('directive')"></textarea>
</template>
<script setup lang="ts">
const size = <number>1 < 2 ? t('setup') : '</template>';
</script>
<style>.a::after { content: "{{ t('decoy.style') }}"; }</style>
