<template>
  <input type="search" placeholder="搜索" :title="$t('search')" />
  <kbd>Ctrl K</kbd>
</template>
