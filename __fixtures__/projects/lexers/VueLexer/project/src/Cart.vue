<script setup>
import { useTranslation } from 'i18next-vue';
const { t } = useTranslation('shop');
</script>

<template>
  <h1 :title="t('cart.hint')">{{ t('cart.title', 'Your cart') }}</h1>
  <p>{{ $t('footer') }}</p>
</template>
