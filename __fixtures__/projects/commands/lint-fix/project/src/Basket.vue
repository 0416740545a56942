<template>
  <section title="Your basket">
    <h2>Picked for {{ user.name }}</h2>
  </section>
</template>
