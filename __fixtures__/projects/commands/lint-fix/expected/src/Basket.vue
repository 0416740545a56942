<template>
  <section :title="$t('basket.your_basket')">
    <h2>{{ $t('basket.picked_for', { name: user.name }) }}</h2>
  </section>
</template>
