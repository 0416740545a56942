const label = t('cart.label');

<template>
  <h1 aria-label={{label}}>{{t 'cart.title'}}</h1>
</template>
